using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>
/// The minimum cut of a grid-like graph, by the maximum flow of Boykov and Kolmogorov (2004): a search tree grows from
/// each terminal, flow is pushed wherever the two touch, and the trees are mended rather than rebuilt.
/// </summary>
/// <remarks>
/// A node has at most one arc in each direction. Directions come in opposite pairs: 0 and 1, 2 and 3, and so on.
/// </remarks>
internal sealed class FlowNetwork
{
    public const int Source = -1, Sink = -2, Directions = 14;

    /// <summary>A capacity that no cut can afford, with room left for sums.</summary>
    public const long Infinite = 1L << 60;

    // In the place of the arc to a node's parent.
    private const int Root = -1, Orphan = -2;

    private readonly Queue<int> active = [], orphans = [];
    private Node[] nodes = [];
    private int[] heads = [];
    private long[] residuals = [];
    private int count, time;

    private enum Tree : byte
    {
        None,
        OfSource,
        OfSink,
    }

    /// <summary>Starts a graph with no arcs, in the memory of the last one.</summary>
    public void Reset(int nodeCount)
    {
        if (nodes.Length < nodeCount)
        {
            (nodes, heads, residuals) = (new Node[nodeCount], new int[nodeCount * Directions], new long[nodeCount * Directions]);
        }

        (count, time) = (nodeCount, 0);
        nodes.AsSpan(0, count).Clear();
        heads.AsSpan(0, count * Directions).Fill(-1);
        residuals.AsSpan(0, count * Directions).Clear();
        active.Clear();
        orphans.Clear();
    }

    /// <summary>Charges for having <paramref name="from"/> on the source's side while <paramref name="to"/> is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int from, int to, int direction, long capacity)
    {
        if (from >= 0 && to >= 0)
        {
            int arc = (from * Directions) + direction;
            (heads[arc], heads[Reverse(arc, to)], residuals[arc]) = (to, from, capacity);
        }
        else if (from == Source && to >= 0)
        {
            nodes[to].Excess += capacity;
        }
        else if (from >= 0 && to == Sink)
        {
            nodes[from].Excess -= capacity;
        }
    }

    /// <summary>Charges for having a node on the source's side, or rewards that if the cost is negative.</summary>
    public void Charge(int node, long cost) => nodes[node].Excess -= cost;

    /// <summary>Of all minimum cuts, this tells the one with the fewest nodes on the source's side, which is unique.</summary>
    public bool IsWithSource(int node) => nodes[node].Tree == Tree.OfSource;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(CancellationToken cancellation)
    {
        for (int i = 0; i < count; i++)
        {
            if (nodes[i].Excess != 0)
            {
                (nodes[i].Tree, nodes[i].Parent, nodes[i].Depth) = (nodes[i].Excess > 0 ? Tree.OfSource : Tree.OfSink, Root, 1);
                Activate(i);
            }
        }

        while (active.TryDequeue(out int node))
        {
            while (nodes[node].Tree != Tree.None && Grow(node) is >= 0 and var bridge)
            {
                cancellation.ThrowIfCancellationRequested();
                time++;
                Augment(bridge);
                while (orphans.TryDequeue(out int orphan))
                {
                    Adopt(orphan);
                }
            }

            nodes[node].IsActive = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Reverse(int arc, int head) => (head * Directions) + (int)(((uint)arc % Directions) ^ 1);

    /// <summary>Of the two arcs between a child and its parent, the one that the flow takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WithFlow(int toParent, int parent, Tree tree) => tree == Tree.OfSink
        ? toParent
        : Reverse(toParent, parent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(int node)
    {
        if (!nodes[node].IsActive)
        {
            nodes[node].IsActive = true;
            active.Enqueue(node);
        }
    }

    /// <summary>Adds a node's free neighbours to its tree, until an arc from the source's tree to the sink's turns up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Grow(int node)
    {
        var own = nodes[node];
        for (int arc = node * Directions; arc < (node + 1) * Directions; arc++)
        {
            int head = heads[arc];
            if (head < 0)
            {
                continue;
            }

            int back = Reverse(arc, head), carrier = own.Tree == Tree.OfSource ? arc : back;
            if (residuals[carrier] == 0)
            {
                continue;
            }

            ref var next = ref nodes[head];
            if (next.Tree == Tree.None)
            {
                (next.Tree, next.Parent, next.Checked, next.Depth) = (own.Tree, back, own.Checked, own.Depth + 1);
                Activate(head);
            }
            else if (next.Tree != own.Tree)
            {
                return carrier;
            }
            else if (next.Checked <= own.Checked && next.Depth > own.Depth)
            {
                (next.Parent, next.Checked, next.Depth) = (back, own.Checked, own.Depth + 1);
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Augment(int bridge)
    {
        int tail = bridge / Directions, head = heads[bridge];
        long flow = Math.Min(residuals[bridge], Math.Min(Bottleneck(tail), Bottleneck(head)));
        Push(bridge, flow);
        PushToRoot(tail, flow);
        PushToRoot(head, flow);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Bottleneck(int node)
    {
        var tree = nodes[node].Tree;
        long least = long.MaxValue;
        for (int arc; (arc = nodes[node].Parent) != Root;)
        {
            node = heads[arc];
            least = Math.Min(least, residuals[WithFlow(arc, node, tree)]);
        }

        return Math.Min(least, Math.Abs(nodes[node].Excess));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PushToRoot(int node, long flow)
    {
        var tree = nodes[node].Tree;
        for (int arc; (arc = nodes[node].Parent) != Root; node = heads[arc])
        {
            if (Push(WithFlow(arc, heads[arc], tree), flow) == 0)
            {
                MakeOrphan(node);
            }
        }

        if ((nodes[node].Excess -= tree == Tree.OfSource ? flow : -flow) == 0)
        {
            MakeOrphan(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Push(int arc, long flow)
    {
        residuals[Reverse(arc, heads[arc])] += flow;
        return residuals[arc] -= flow;
    }

    private void MakeOrphan(int node)
    {
        nodes[node].Parent = Orphan;
        orphans.Enqueue(node);
    }

    /// <summary>
    /// Gives an orphan the parent that is nearest to its terminal, or else sets it free and orphans its children.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adopt(int node)
    {
        var tree = nodes[node].Tree;
        int best = Orphan, least = int.MaxValue;
        for (int arc = node * Directions; arc < (node + 1) * Directions && least > 1; arc++)
        {
            int head = heads[arc];
            if (head >= 0 && nodes[head].Tree == tree && residuals[WithFlow(arc, head, tree)] > 0
                && DepthOf(head) is var depth && depth < least)
            {
                (best, least) = (arc, depth);
            }
        }

        if (best != Orphan)
        {
            (nodes[node].Parent, nodes[node].Checked, nodes[node].Depth) = (best, time, least + 1);
            return;
        }

        nodes[node].Tree = Tree.None;
        for (int arc = node * Directions; arc < (node + 1) * Directions; arc++)
        {
            int head = heads[arc];
            if (head >= 0 && nodes[head].Tree == tree)
            {
                if (residuals[WithFlow(arc, head, tree)] > 0)
                {
                    Activate(head);
                }

                if (nodes[head].Parent == Reverse(arc, head))
                {
                    MakeOrphan(head);
                }
            }
        }
    }

    /// <summary>The arcs from a node to its terminal, or the greatest integer if it hangs from an orphan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DepthOf(int node)
    {
        int steps = 0, at = node;
        for (; nodes[at].Checked != time && nodes[at].Parent != Root; at = heads[nodes[at].Parent], steps++)
        {
            if (nodes[at].Parent == Orphan)
            {
                return int.MaxValue;
            }
        }

        int depth = steps + nodes[at].Depth;
        for (int left = depth; node != at; node = heads[nodes[node].Parent])
        {
            (nodes[node].Checked, nodes[node].Depth) = (time, left--);
        }

        return depth;
    }

    private struct Node
    {
        /// <summary>What is left of the arc from the source or, if negative, of the arc to the sink.</summary>
        public long Excess;

        /// <summary>The arc to the parent; the time at which the depth was last known to be right; that depth.</summary>
        public int Parent, Checked, Depth;

        public Tree Tree;
        public bool IsActive;
    }
}
