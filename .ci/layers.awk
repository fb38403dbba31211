# The work of `layers`: reads the paths of all sources, and the table from LAYERS.
function complain(text) {
    print text
    failed = 1
}

function folder_of(path) {
    sub(/\/[^\/]*$/, "", path)
    return path
}

function module_of(path) {
    sub(/\.[ch]$/, "", path)
    return path
}

# A module that has a row is not to be taken for a folder of the same name, as src/io/text.c would.
# A folder that has no row belongs to the nearest folder above it that has one.
function layer_of(path,    folder) {
    if (module_of(path) in below && !(module_of(path) in folders))
        return module_of(path)
    for (folder = folder_of(path); folder ~ /\//; folder = folder_of(folder))
        if (folder in below)
            return folder
    return folder_of(path)
}

function allow(layer, other,    names, count, i) {
    if ((layer, other) in allowed)
        return
    allowed[layer, other] = 1
    count = other in below ? split(below[other], names, " ") : 0
    for (i = 1; i <= count; i++)
        allow(layer, names[i])
}

function tidy(path) {
    while (sub(/\/\.\//, "/", path) || sub(/[^\/]*[^\/.]\/\.\.\//, "", path))
        continue
    return path
}

# The source that an include names, in the compiler's order of search, or "".
function resolve(file, name,    places, i) {
    split(folder_of(file) " src ui tests", places, " ")
    for (i = 1; i <= 4; i++)
        if (tidy(places[i] "/" name) in sources)
            return tidy(places[i] "/" name)
    return ""
}

function check_include(file, place, name,    layer, target, other, from, to) {
    layer = layer_of(file)
    if (name ~ /(^|\/)glpk\.h$/ && layer != "src/lp")
        complain(place ": only src/lp may include glpk.h")
    if (!(layer in below))
        return
    target = resolve(file, name)
    other = target ? layer_of(target) : name ~ /(^|\/)(n?cursesw?|term)\.h$/ ? "curses" : layer
    if (!((layer, other) in allowed))
        complain(place ": " layer " may not include " other " (" name ")")
    from = module_of(file)
    to = module_of(target)
    if (target && from != to && !((from, to) in place_of)) {
        place_of[from, to] = place
        includes[from] = includes[from] " " to
    }
}

function check_file(file,    line, number) {
    if (file !~ /^tests\// && !(layer_of(file) in below))
        complain(file ": " layer_of(file) " is in no layer; add it to .ci/layers")
    while ((getline line <file) > 0) {
        number++
        if (sub(/^[ \t]*#[ \t]*include[ \t]*["<]/, "", line) && sub(/[">].*/, "", line))
            check_include(file, file ":" number, line)
    }
    close(file)
}

# Depth first. trail[1..depth] is the way here, and an include of a module on it closes a ring.
function find_rings(module, depth,    targets, count, i, step, ring) {
    seen[module] = 1
    trail[depth] = module
    depth_of[module] = depth
    count = split(includes[module], targets, " ")
    for (i = 1; i <= count; i++) {
        if (targets[i] in depth_of) {
            ring = module
            for (step = depth_of[targets[i]]; step <= depth; step++)
                ring = ring " -> " trail[step]
            complain(place_of[module, targets[i]] ": modules include each other: " ring)
        } else if (!(targets[i] in seen)) {
            find_rings(targets[i], depth + 1)
        }
    }
    delete depth_of[module]
}

{
    files[NR] = $0
    sources[$0] = folders[folder_of($0)] = 1
}

END {
    row_count = split(ENVIRON["LAYERS"], rows, "\n")
    for (r = 1; r <= row_count; r++)
        if (split(rows[r], words, " "))
            below[words[1]] = rows[r]
    for (row in below)
        allow(row, row)
    for (f = 1; f <= NR; f++)
        check_file(files[f])
    for (f = 1; f <= NR; f++)
        if (!(module_of(files[f]) in seen))
            find_rings(module_of(files[f]), 1)
    if (NR == 0)
        complain("there are no sources here; run it at the root of the project")
    exit failed
}
