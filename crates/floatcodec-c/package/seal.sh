#!/bin/sh
# Usage: seal.sh OUTPUT INPUT...
#
# Joins Rust's static libraries into an archive in which only fc_ symbols are visible, so that it
# cannot clash with another Rust library or with libgcc. Each input becomes one member, with the
# functions that no earlier input has. CROSS is the prefix of the binutils to use.
set -eu
output=$1
shift
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
: >"$work/taken"

for input; do
    member=$work/$(basename "$input" .a).o
    "${CROSS-}readelf" --wide --syms "$input" |
        awk '$5 == "GLOBAL" && $7 != "UND" && $8 ~ /^fc_/ { print $8 }' |
        grep -vxFf "$work/taken" >"$work/symbols"
    cat "$work/symbols" >>"$work/taken"
    sed 's/^/--undefined=/' "$work/symbols" >"$work/roots"
    # Sections stay apart, so that a program's own link can drop those that it does not use.
    "${CROSS-}ld" --relocatable --unique --gc-sections --force-group-allocation --strip-debug \
        "@$work/roots" "$input" -o "$member"
    "${CROSS-}objcopy" --keep-global-symbols="$work/symbols" \
        --remove-section=.llvmbc --remove-section=.llvmcmd "$member"
    if [ "${CROSS-}" = arm-none-eabi- ]; then
        # Firmware does not unwind, and its linker warns if only some objects have the note.
        "${CROSS}objcopy" --remove-section='.ARM.exidx*' --remove-section=.note.GNU-stack "$member"
    fi
    "${CROSS-}strip" --strip-unneeded "$member"
    "${CROSS-}ar" crsD "$work/sealed.a" "$member"
done
mv "$work/sealed.a" "$output"
