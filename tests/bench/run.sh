#!/usr/bin/env bash
# Times Prairie beside Lua, turn and turn about, and prints ratios of whole-process CPU time.
#
#   run.sh PRAIRIE [RUNS]
#
# Each program here has a twin NAME.lua whose last printed word must be the same number.
set -euo pipefail
export LC_ALL=C

prairie=$1
runs=${2:-5}
here=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Prints the CPU seconds of a command, and leaves its output in $scratch/output.
seconds() {
    local TIMEFORMAT='%3U %3S'
    { time "$@" >"$scratch/output"; } 2>&1 | awk '{ print $1 + $2 }'
}

answer() {
    awk '{ last = $NF } END { printf "%.17g\n", last }' "$scratch/output"
}

peak_mebibytes() {
    /usr/bin/time -f %M "$@" 2>&1 >/dev/null | awk '{ print $1 / 1024 }'
}

ratio() {
    awk -v ours="$1" -v theirs="$2" 'BEGIN { print ours / theirs }'
}

median() {
    sort -g | awk '{ values[NR] = $1 } END { printf "%.2f\n", values[int((NR + 1) / 2)] }'
}

# Prints the median ratio of a program's time to that of its twin under the given peer.
against() {
    local program=$1 ours wanted
    shift
    for _ in $(seq "$runs"); do
        ours=$(seconds "$prairie" "$program")
        wanted=$(answer)
        ratio "$ours" "$(seconds "$@" "${program%.*}.lua")"
        if [ "$(answer)" != "$wanted" ]; then
            echo "$program printed $wanted, but $* printed $(answer)" >&2
            exit 1
        fi
    done | median
}

compare_folder() {
    local program lua luajit
    printf '\n%-18s %10s %12s\n' "$1" lua5.4 'luajit -joff'
    for program in "$here/$1"/*; do
        if [[ $program != *.lua ]]; then
            lua=$(against "$program" lua5.4)
            luajit=$(against "$program" luajit -joff)
            echo "${program##*/} $lua $luajit"
        fi
    done | awk '
        function row(name, first, second) { printf "%-18s %10.2f %12.2f\n", name, first, second; fflush() }
        { row($1, $2, $3); for (i = 2; i <= 3; i++) { sum[i] += log($i); if ($i > worst[i]) worst[i] = $i } }
        END { row("worst", worst[2], worst[3]); row("geometric mean", exp(sum[2] / NR), exp(sum[3] / NR)) }'
}

many_times() {
    for _ in $(seq 200); do "$@"; done
}

compare_start_up() {
    for _ in $(seq "$runs"); do
        ratio "$(seconds many_times "$prairie" -e 1)" "$(seconds many_times lua5.4 -e 'print(1)')"
    done | median
}

write_definitions() {
    seq "$1" | awk '{ print "defunc f" $1 "(x) { if x < " $1 " then x + 1 else f1->(x - 1) fi }" }' >"$scratch/$1.l4"
}

compare_lengths() {
    for _ in $(seq "$runs"); do
        ratio "$("$1" "$prairie" "$scratch/200000.l4")" "$("$1" "$prairie" "$scratch/20000.l4")"
    done | median
}

compare_folder main
compare_folder more
write_definitions 20000
write_definitions 200000
churn='defunc churn(n) { if n == 0 then 0 else with ([l list->(n, n)] [f func () { n }]) { churn->(n - 1) } fi }
       churn->(30000000)'

echo
echo "start-up over lua5.4's:                  $(compare_start_up)"
echo "time for ten times the definitions:      $(compare_lengths seconds)"
echo "memory for ten times the definitions:    $(compare_lengths peak_mebibytes)"
echo "peak MiB, 30 million lists and closures: $(peak_mebibytes "$prairie" -e "$churn" | median)"
