namespace GeoGrid.Tests.Gridding;

public class PointTreeTests
{
    [Theory]
    [InlineData(Pattern.Uniform)]
    [InlineData(Pattern.Clustered)]
    public void A_layer_that_threads_sort_in_shares_keeps_each_point_once_and_in_order(Pattern pattern)
    {
        var layer = Layers.Make(pattern, 300_001, 3);
        var tree = new PointTree(layer, Work.Default);

        Assert.True(tree.Ids.Order().SequenceEqual(Enumerable.Range(0, layer.Count)));
        Assert.True(tree.Ids.Index().All(point => (tree.X[point.Index], tree.Y[point.Index], tree.Values[point.Index])
            == (layer.X[point.Item], layer.Y[point.Item], layer.Values[point.Item])));
        var leaves = tree.Nodes.Where(node => node.IsLeaf).Select(leaf => tree.Ids[leaf.Start..(leaf.Start + leaf.Count)]).ToArray();
        Assert.Equal(layer.Count, leaves.Sum(ids => ids.Length));
        Assert.All(leaves, ids => Assert.Equal(ids.Order(), ids));
    }
}
