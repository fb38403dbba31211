/* One line for each tolerance, effort and switch: TUNE(type, name, default). Whoever includes this
 * defines TUNE. The hidden option `--tune name=value` changes one, and `make bench-switches` shows
 * what each switch earns. Efforts of type int64_t count Run.work, which is roughly nanoseconds. The
 * sizes of arrays, and what each step adds to Run.work, stay with their code. */

/* The LP solvers. Bounds are valid for any dual values, so these decide speed and not results. */
TUNE(double, pricing_tolerance, 1e-6) /* a reduced cost so small may be overlooked */
TUNE(double, zero_tolerance, 1e-6)    /* a variable with a smaller value is not in the solution */
TUNE(double, integrality, 1e-5)       /* a vertex whose use is so near 0 or 1 is not branched on */
TUNE(double, least_coefficient, 1e-9) /* smaller ones are left out of the LP's matrix */
TUNE(double, largest_coefficient, 1024) /* a constraint with larger ones is scaled down */
TUNE(double, penalty_growth, 64)        /* while an artificial variable stays positive */
TUNE(int, penalty_raises, 3)            /* after which the search branches instead */
TUNE(double, sharpening, 30)            /* divides GLPK's tolerance when its duals are too rough */
TUNE(int, cycling_pivots, 1000)         /* per row and column, after which GLPK starts anew */
TUNE(int, idle_cut_solves, 8)           /* a cut that has not been binding for so long is dropped */
TUNE(double, simplex_tolerance, 1e-7)   /* our own simplex takes such a reduced cost for none */
TUNE(double, simplex_zero, 1e-8)        /* and such an entry for zero */
TUNE(double, simplex_pivot, 1e-6)       /* its smallest pivot */
TUNE(double, simplex_perturbation, 1e-6) /* of right-hand sides, so that no pivot stalls */
TUNE(double, simplex_overshoot, 1e-10)   /* the leeway of Harris's ratio test */
TUNE(double, simplex_drift, 1e-9) /* the error in a reduced cost that calls for reinversion */
TUNE(int, simplex_least_age, 30)  /* pivots before it looks for that error */
TUNE(int, simplex_columns, 3)     /* nonbasic ones that it keeps for each row */

/* Pricing and local search. */
TUNE(int, pricer_uses, 3)        /* of one vertex in a batch; a spread-out one converges sooner */
TUNE(int, pricer_patience, 2000) /* further steps of a search that has found a column */
TUNE(int, pricer_long_cycle, 5)  /* from this cap on, bounds by walks repay their cost */
TUNE(int, catalogue_cycles, 1e6) /* more are too many to list */
TUNE(int, cycle_steps, 400)      /* these two keep a move cheap under long caps */
TUNE(int, chain_steps, 30)
TUNE(int, downhill_odds, 4) /* one move in so many may lose a pair */

/* Branch and price. Efforts are those of the first attempt, for each vertex of the pool. */
TUNE(double, attempt_growth, 1.8) /* each attempt gets so many times the effort of the last */
TUNE(double, attempt_nodes, 0.5)
TUNE(double, attempt_shortlist, 80) /* exchanges */
TUNE(double, attempt_guessing, 300) /* work for belief propagation, per pair of vertices */
TUNE(int, attempt_cut_rounds, 2)
TUNE(bool, short_exchanges, 1)     /* favour them in a largest plan, as failures hurt them less */
TUNE(bool, pseudocosts, 1)         /* choose the vertex to branch on by its record */
TUNE(double, prior_conflicts, 0.3) /* what a vertex counts for before any branch at it fails */
TUNE(bool, odd_sets, 1)            /* cuts for parity, which branching is slow to see */
TUNE(int, odd_set_cuts, 20)        /* in one round */
TUNE(double, odd_set_slack, 0.8)   /* a set with more would give a cut that is hardly violated */
TUNE(int, odd_set_exchanges, 6000) /* of the shortlist, whose parity a set tries to respect */
TUNE(bool, belief_propagation, 1)  /* finds the packings that depth-first search misses */
TUNE(bool, belief_merging, 1)      /* of vertices that always go together */
TUNE(int, belief_first_sweeps, 50)
TUNE(int, belief_later_sweeps, 8)
TUNE(int, belief_vertices_per_pick, 30) /* a round fixes one exchange for so many left to cover */
TUNE(double, belief_damping, 0.9)
TUNE(double, belief_least_beta, 15) /* each guess draws its own, as no one value suits all pools */
TUNE(double, belief_most_beta, 35)
TUNE(double, belief_discount, 0.8)    /* likewise, from this up to 1 */
TUNE(double, belief_noise, 0.3)       /* on each estimate, so that guesses differ */
TUNE(double, belief_blur, 3)          /* the most by which a wide gap flattens the costs */
TUNE(bool, diver, 1)                  /* our own simplex goes first where repairs are many */
TUNE(int, diver_effort, 3000)         /* for one objective, times the square of the pairs matched */
TUNE(int64_t, diver_most_effort, 4e7) /* beyond this the packer's guesses are quicker */
TUNE(int, diver_glance, 100)          /* the same where no proof is needed */
TUNE(int, diver_moves, 30)            /* of local search at each node */
TUNE(double, diver_zero, 1e-3)        /* well above the simplex's perturbation */
TUNE(double, diver_floor_penalty, 20) /* on a removed exchange, which a floor may make tempting */

/* Repairs. */
TUNE(int, repair_moves, 60)          /* of local search before an LP, or to put an exchange back */
TUNE(int64_t, restoring_effort, 3e7) /* for putting spared exchanges back without an LP */
TUNE(int, shown_repair_attempts, 2)  /* for the repair that is shown beside a guarantee */
TUNE(int, sample_attempts, 8)        /* after which a sample's repair counts as unproved */
TUNE(int, sample_block, 20)          /* samples that share warm repairers, whatever the threads */
TUNE(int, sample_haste, 4)   /* attempts below the usual effort, for a sample's first search */
TUNE(int, hasty_attempts, 2) /* after which its proof waits for the second pass */
TUNE(int, leading_blocks, 8) /* of samples, in which the chosen policy goes first */
TUNE(int, pilot_samples, 60) /* from whose variance a precision is first judged */
TUNE(int, intact_moves, 12)  /* of local search at a node of the keep-intact tree */

/* The method `fast`. */
TUNE(bool, cover_search, 1) /* finds bad scenarios long before the tree would */
TUNE(int, cover_swaps, 15)  /* in vain, for each failure, before it gives up */
TUNE(bool, keep_repairs, 1) /* from one plan to the next */
TUNE(bool, mend_many, 1)    /* short searches from many stored repairs go before the LP */
TUNE(int, mending_moves, 30)
TUNE(int, mending_gap, 2)       /* a repair that is further behind the best is not tried */
TUNE(bool, node_improvement, 1) /* local search at inner nodes, for a better bound */
TUNE(int, node_moves, 5)        /* for each failure that the node has left */
TUNE(bool, refit_swaps, 1)      /* the two ways in which a repair avoids heavy elements */
TUNE(bool, fallbacks, 1)
TUNE(float, share_tolerance, 1e-3) /* far above the rounding error of a sum of shares */
TUNE(float, heavy_share, 0.5)      /* of the load at which the budgets would just add up to 1 */
TUNE(double, average_effort, 0.35) /* as a part of what the node's branches are expected to cost */
TUNE(int, average_rounds, 300)
TUNE(int, branch_effort, 6)      /* children get so many times an average's work before the next */
TUNE(int64_t, grace_effort, 5e6) /* after a find the search goes on, for a worse one nearby */
TUNE(int64_t, round_effort, 1e7) /* the least that one round gives the tree */
TUNE(bool, variants, 1)          /* searches near the scenarios that beat recent plans */
TUNE(int64_t, variant_effort, 2e6)
TUNE(bool, intermediate_targets, 1) /* lower guarantees are proved on the way, for a stopped run */
TUNE(int, nodes_alone, 2000)      /* a smaller tree spends its time on repairs, and is not shared */
TUNE(int64_t, shared_effort, 2e8) /* no further thread goes on longer unwatched */

/* Bounds at the root, for many failures. */
TUNE(bool, root_bounds, 1)
TUNE(int, wide_range, 4)      /* between the bounds; the tree closes a narrower one sooner */
TUNE(int, very_wide_range, 8) /* from here on the root's bounds get all the work they can use */
TUNE(int, many_failures, 3)
TUNE(int64_t, root_patience, 2.4e9) /* they start when the work so far times the range is this */
TUNE(int64_t, root_effort, 8000)    /* of the shortest round, for each vertex and arc */
TUNE(double, root_hope, 3)         /* it goes on while the next pair is within so many last gains */
TUNE(int, root_packing_rounds, 32) /* between two packings of new repairs */
TUNE(int, root_guesses, 4)         /* repairs from each of those */
TUNE(int, root_shortlist, 1e4)
TUNE(double, root_slack, 0.3) /* the reduced cost up to which an exchange is listed */
TUNE(int, root_warm_rounds, 100)
TUNE(double, root_pace, 0.2)          /* of the multiplicative weights at first */
TUNE(double, root_slowing, 0.4)       /* the power of the rounds by which that falls */
TUNE(int, greedy_tries, 6)            /* moves whose LP is solved before one is made */
TUNE(int, greedy_taken_back, 3)       /* failures, at most, before the budgets are spent anew */
TUNE(int, greedy_listing, 3e6)        /* steps for finding the arcs of nearly tight exchanges */
TUNE(double, greedy_temperature, 0.1) /* as in simulated annealing */

/* The first stage. */
TUNE(int, start_attempts, 4)       /* for each later criterion of the first plan */
TUNE(double, criteria_share, 0.9)  /* of a time limit, if the guarantee is no criterion */
TUNE(bool, greedy_start, 1)        /* the first scenario is the vertices of highest dual value */
TUNE(bool, greedy_bound, 1)        /* while the master is slow, seek a scenario that bounds all */
TUNE(bool, tight_scenarios, 1)     /* those of its finds that just allow the goal give cuts too */
TUNE(int64_t, greedy_effort, 1500) /* at first, times the square of the vertices */
TUNE(int, greedy_share, 30)        /* later it gets one part in so many of the work */
TUNE(bool, racing, 1)              /* each further thread seeks the same plan in its own way */
TUNE(int64_t, race_patience, 5e8)  /* work in the first stage before they join */
TUNE(bool, neighbourhood, 1)       /* a plan is first sought among those like the LP's solution */
TUNE(bool, follow_lp, 1)           /* local search for a plan of the vertices that the LP favours */
TUNE(bool, merits, 1)              /* of equal plans, prefer vertices that all cuts reward */
TUNE(bool, sturdiness, 1)          /* and under an arc budget, those with many arcs */
TUNE(double, master_margin, 0.02)  /* a cut that is violated by less is not */
TUNE(bool, fractional_cuts, 1)     /* Benders cuts at the LP's solution too */
TUNE(int, fractional_rounds, 10)
TUNE(bool, core_point, 1)          /* the mean of the master's solutions, and not the middle */
TUNE(double, set_cut_share, 0.1)   /* of the work; beyond that a plain no-good cut will do */
TUNE(int64_t, set_cut_effort, 2e7) /* for making a set cut stronger */
TUNE(double, core_step, 0.001)   /* toward the mean of the master's solutions, for stronger cuts */
TUNE(double, scale_headroom, 12) /* how far a real optimum may lie below its ceiling */
TUNE(bool, lagrangian, 1)        /* back-arcs: a bound and a plan from dualised budgets */
TUNE(int, lagrangian_attempts, 3)
TUNE(int, lagrangian_listing, 4e6) /* steps; it must be able to price every exchange */
TUNE(bool, partitions, 1)          /* back-arcs: a table over the subsets of a tiny pool */
TUNE(bool, adapt_weaknesses, 1)  /* to the fractional solution, which saves a plan and an attack */
TUNE(int, adapted_weaknesses, 3) /* at one node */
TUNE(int, adaptation_steps, 3)
TUNE(int64_t, full_effort, 6e8)     /* keep-intact: for the bound under `full`, which comes first */
TUNE(double, least_violation, 0.05) /* of a disjunction, for branching on it */
TUNE(double, disjunct_merging, 3) /* neighbouring ranges that are violated by so much become one */
TUNE(bool, nogoods, 1)            /* remember which disjuncts cannot hold together */
TUNE(bool, enumeration, 1)        /* try every plan of a small pool once the search runs long */
TUNE(int64_t, enumeration_patience, 3e8)
TUNE(int64_t, enumeration_effort, 1e8) /* exchanges looked at: about a third of a second */
