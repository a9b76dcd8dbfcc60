using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>
/// Kriges each place from exactly its neighbours. Places wait until their share is done, so that those with the same
/// neighbours use one factorisation, and small systems of one size are solved side by side.
/// </summary>
/// <param name="points">In the order of the tree.</param>
internal sealed class KrigingReducer(RadialModel model, Sites points, Estimates estimates, Work work) : Reducer
{
    private const int MostSideBySide = 40, MostNeighbors = 8000, MostWaiting = 1 << 20;

    /// <summary>Places of one small system. More would leave the other lanes idle.</summary>
    private const int MostInLane = 32;

    private readonly Sites places = model.Embedding.NewSites();
    private readonly SmallSystems small = SmallSystems.WithTerms(points.Terms.Length);
    private readonly Dictionary<ulong, int> groupOfHash = [];
    private readonly List<Group> groups = [];
    private readonly List<int> members = [];

    /// <summary>For each waiting place, where its result goes and the place before it in its group.</summary>
    private readonly List<(int Slot, int Earlier)> links = [];

    private (RadialSystem System, SystemReader Reader)? large;

    [MethodImpl(Hot)]
    public override double Reduce(Neighbors neighbors)
    {
        var (x, y, _) = neighbors.Place;
        if (neighbors.Count > MostNeighbors)
        {
            throw Errors.LimitExceeded.Error(Invariant($"The window at {x}, {y} holds {neighbors.Count:N0} points, and kriging solves at most {MostNeighbors:N0} for one place. ") +
                "Add -MaxPoints, or give no search option and all points count.");
        }

        if (members.Count > MostWaiting)
        {
            Finish();
        }

        if (neighbors.Count > 0 && neighbors.AreEnough && model.Embedding.TryAdd(places, x, y, model.Embedding.Frame.Of(x, y)))
        {
            int index = GroupOf(neighbors);
            ref var group = ref CollectionsMarshal.AsSpan(groups)[index];
            links.Add((neighbors.Slot, group.Last));
            group = group with { Places = group.Places + 1, Last = places.Count - 1 };
        }

        return double.NaN;
    }

    [MethodImpl(Hot)]
    public override void Finish()
    {
        var all = CollectionsMarshal.AsSpan(groups);
        long[] keys = new long[all.Length];
        for (int i = 0; i < all.Length; i++)
        {
            keys[i] = ((long)all[i].Size << 48) | ((long)Math.Min(all[i].Places, MostInLane) << 32) | (uint)i;
        }

        Array.Sort(keys);
        Span<Group> batch = stackalloc Group[small.Count];
        for (int next = 0; next < keys.Length;)
        {
            int count = 0, size = all[(int)keys[next]].Size;
            if (size > MostSideBySide)
            {
                SolveLarge(all[(int)keys[next++]]);
                continue;
            }

            while (count < batch.Length && next < keys.Length && all[(int)keys[next]].Size == size)
            {
                batch[count++] = all[(int)keys[next++]];
            }

            SolveSmall(batch[..count]);
        }

        groupOfHash.Clear();
        groups.Clear();
        members.Clear();
        links.Clear();
        places.Count = 0;
    }

    [MethodImpl(Inline)]
    private Span<int> MembersOf(in Group group) => CollectionsMarshal.AsSpan(members).Slice(group.Start, group.Size);

    [MethodImpl(Hot)]
    private int GroupOf(Neighbors neighbors)
    {
        var fresh = new Group(members.Count, neighbors.Count);
        CollectionsMarshal.SetCount(members, members.Count + neighbors.Count);
        var own = MembersOf(fresh);
        ulong hash = 0;
        bool isSorted = true;
        for (int i = 0; i < own.Length; i++)
        {
            own[i] = (int)neighbors.Points[i];
            hash += Mixing.Of((ulong)own[i]);
            isSorted &= i == 0 || own[i - 1] < own[i];
        }

        if (!isSorted)
        {
            own.Sort();
        }

        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(groupOfHash, hash, out bool isKnown);
        if (isKnown && (groups[index].Places < MostInLane || own.Length > MostSideBySide) && own.SequenceEqual(MembersOf(groups[index])))
        {
            CollectionsMarshal.SetCount(members, fresh.Start);
            return index;
        }

        groups.Add(fresh);
        return index = groups.Count - 1;
    }

    [MethodImpl(Hot)]
    private void SolveSmall(Span<Group> batch)
    {
        small.Resize(batch[0].Size);
        for (int lane = 0; lane < batch.Length; lane++)
        {
            small.SetPoints(lane, points, MembersOf(batch[lane]));
        }

        small.Factor(model.Covariance, model.Nugget);

        // The groups are sorted by their number of places, so the first lanes finish first.
        for (int first = 0; first < batch.Length;)
        {
            for (int lane = first; lane < batch.Length; lane++)
            {
                small.SetPlace(lane, places, batch[lane].Last);
            }

            small.Estimate(model.Covariance, model.Nugget);
            for (int lane = first; lane < batch.Length; lane++)
            {
                int place = batch[lane].Last;
                bool isOnPoint = small.Nearest2[lane] <= model.Hit2;
                estimates.Set(links[place].Slot, isOnPoint ? ValueOnPoint(batch[lane], place) : small.Values[lane], isOnPoint ? 0 : small.Variances[lane]);
                batch[lane] = batch[lane] with { Last = links[place].Earlier };
                first = batch[lane].Last < 0 ? lane + 1 : first;
            }
        }
    }

    private double ValueOnPoint(in Group group, int place) =>
        points.Values[MembersOf(group).ToArray().MinBy(point => Box.Length2(points[point] - places[place]))];

    [MethodImpl(Hot)]
    private void SolveLarge(in Group group)
    {
        if (large is null)
        {
            var first = RadialSystem.Over(model.Embedding.NewSites());
            large = (first, first.NewReader(model));
        }

        var (system, reader) = large.Value;
        (system.Points.Count, reader.Places.Count) = (0, 0);
        foreach (int point in MembersOf(group))
        {
            system.Points.Add(points, point);
        }

        for (int place = group.Last; place >= 0; place = links[place].Earlier)
        {
            reader.Places.Add(places, place);
        }

        system.Solve(model.Covariance, focus: system.Points[0]);
        reader.Estimate(withVariances: estimates.Errors is not null, work);
        for (int place = group.Last, i = 0; place >= 0; place = links[place].Earlier, i++)
        {
            estimates.Set(links[place].Slot, reader.Places.Values[i], reader.Places.Noise[i]);
        }
    }

    /// <summary>A run of <see cref="members"/>, and a chain of the places that have those neighbours.</summary>
    private readonly record struct Group(int Start, int Size, int Places = 0, int Last = -1);
}
