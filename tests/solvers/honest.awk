# A MaxSAT solver by backtracking, for small WCNF files whose soft clauses are negative units.

function holds(clause,    literals, n) {
    for (n = split(clause, literals); n > 0; n--)
        if (literals[n] > 0 ? value[literals[n]] : !value[-literals[n]]) return 1
    return 0
}

function search(v, cost,    choice, n) {
    if (best != "" && cost >= best) return
    if (v > variables) {
        best = cost
        model = ""
        for (n = 1; n <= variables; n++) model = model " " (value[n] ? n : -n)
        return
    }
    for (choice = 0; choice <= 1; choice++) {
        value[v] = choice
        for (n = count[v]; n > 0 && holds(ending[v, n]); n--) continue
        if (n == 0) search(v + 1, cost + choice * weight[v])
    }
}

$1 != "c" {
    clause = ""
    last = 0
    for (i = 2; i < NF; i++) {
        clause = clause " " $i
        if ($i * $i > last * last) last = $i < 0 ? -$i : $i
    }
    if (last > variables) variables = last
    if ($1 == "h") ending[last, ++count[last]] = clause
    else weight[last] += $1
}

END {
    search(1, 0)
    print best == "" ? "s UNSATISFIABLE" : "o " best "\ns OPTIMUM FOUND\nv" model
}
