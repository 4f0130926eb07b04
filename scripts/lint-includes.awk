# This program does the work of lint-includes. Its first input is docs/architecture.md, and the other
# inputs are the source files.

function exists(path,    line, result) {
    result = (getline line < path) >= 0
    close(path)
    return result
}

# Returns the table row that a file belongs to, or 0. A model's headers and sources share one row.
function row_of(path,    row) {
    sub(/^models\/(include\/tm16xx|src)\//, "models/", path)
    sub(/^testbench\/harness\/include\//, "testbench/harness/session/", path)
    for (row = 1; row <= rows; ++row) {
        if (index(path, folder[row]) == 1) {
            return row
        }
    }
    return 0
}

# Returns the path of an included file, or "" if the file is not part of the project.
function resolved(name,    beside, roots, count, n) {
    beside = FILENAME
    sub(/\/[^\/]*$/, "", beside)
    count = split(beside " models/include models/src tlm/include tlm/src testbench " \
                  "testbench/harness/include", roots, " ")
    for (n = 1; n <= count; ++n) {
        if (name ~ /\.(h|hpp|cpp)$/ && exists(roots[n] "/" name)) {
            return roots[n] "/" name
        }
    }
    return ""
}

function is_short_name(path) {
    return path ~ /\/include\/tm16xx\/[^\/]*$/
}

function complain(cause) {
    print FILENAME ":" FNR ": " cause
    failed = 1
}

NR == FNR {
    if (match($0, /^\| `(models|tlm|testbench)\/[^`]*`/)) {
        folder[++rows] = substr($0, 4, RLENGTH - 4)
    }
    next
}

FNR == 1 {
    own = row_of(FILENAME)
    if (!own && !is_short_name(FILENAME)) {
        complain("this folder is not in the table of docs/architecture.md")
    }
}

own && /^ *# *include *["<]/ {
    name = $0
    sub(/^[^"<]*["<]/, "", name)
    sub(/[">].*/, "", name)
    target = resolved(name)
    if (name ~ /\.\.\//) {
        complain(name " climbs out of its folder")
    } else if (target == "") {
        next
    } else if (!row_of(target)) {
        if (FILENAME ~ /^models\//) {
            complain(name " is a short name for users; name the header's folder")
        }
    } else if (row_of(target) < own) {
        complain(name " is in " folder[row_of(target)] ", which stands above " folder[own])
    } else if (FILENAME ~ /^testbench\// && FILENAME !~ /^testbench\/tests\// &&
               target !~ /^testbench\// && !is_short_name(target)) {
        complain(name " is no public header of the library")
    } else if (FILENAME ~ /^testbench\/examples\// && target ~ /^testbench\/(harness|tm16sim)\// &&
               !is_short_name(target)) {
        complain(name " is not installed")
    }
}

END {
    exit failed
}
