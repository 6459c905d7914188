//! The parts of the search that can be switched off.

crate::base::choices::named_choices! {
    /// A part of the search that only saves time.
    Technique {
        /// Treating letters with the same transitions as one.
        Grouping = "grouping",
        /// Clauses against labels that would grow for ever.
        Lassos = "lassos",
        /// Branch and bound on the linear relaxation.
        Linear = "linear",
        /// Core-guided search on the SAT solver. It runs all the same if `Linear` is off too.
        Cores = "cores",
        /// Beside the core-guided search, branch and reduce where each dropped class saves a fixed amount.
        Savings = "savings",
        /// Trying the kept classes in the order in which labels meet them, where the DFA has long paths.
        Enumeration = "enumeration",
        /// Charging a kept class in the enumeration for the rest of the longest path.
        Lookahead = "lookahead",
        /// Cuts that make every path into a class pay for it.
        PathCuts = "path-cuts",
        /// Charging each class that is not kept for a node, in the linear bound.
        ClassCover = "class-cover",
        /// Charging it only for nodes that end like one word, which is chosen to make them dear.
        Endings = "endings",
        /// Charging it the least that such a node can cost, found over pairs of classes.
        Prices = "prices",
        /// Path cuts that share a last letter or two, so that every state on the path pays for those.
        FactorCuts = "factor-cuts",
        /// Cuts that halve a sum of clauses and round it up.
        ParityCuts = "parity-cuts",
        /// Starting the linear bound from one pass over the best DSA's tries.
        DualAscent = "dual-ascent",
        /// Fixing variables that would lift the bound past the best DSA.
        Hardening = "hardening",
        /// Improving the best DSA by keeping and dropping classes.
        LocalSearch = "local-search",
        /// Going on with the branch whose bound is lowest, where the search would else go depth first.
        BestBound = "best-bound",
        /// Trying a few classes both ways before branching on one.
        Trials = "trials",
    }
}
