namespace GeoGrid.Tests.Gridding;

public class PointTreeTests
{
    [Theory]
    [InlineData(Pattern.Uniform)]
    [InlineData(Pattern.Repeated)]
    public void A_layer_that_threads_sort_in_shares_keeps_each_point_once_and_twins_in_order(Pattern pattern)
    {
        var layer = Layers.Make(pattern, 300_001, 3);
        var tree = new PointTree(layer, Work.Default);

        Assert.True(tree.Ids.Order().SequenceEqual(Enumerable.Range(0, layer.Count)));
        Assert.True(tree.Ids.Index().All(point => (tree.X[point.Index], tree.Y[point.Index], tree.Values[point.Index])
            == (layer.X[point.Item], layer.Y[point.Item], layer.Values[point.Item])));
        Assert.Equal(layer.Count, tree.Nodes.Where(node => node.IsLeaf).Sum(leaf => leaf.Count));
        Assert.True(tree.Ids.GroupBy(id => (layer.X[id], layer.Y[id])).All(twins => twins.SequenceEqual(twins.Order())));
    }
}
