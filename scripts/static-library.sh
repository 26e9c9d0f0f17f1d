# Turns Cargo's static library into one that defines only vsep_*. Source it from bash.
#
# Cargo's also defines names of Rust's runtime, which clash with any other Rust library, and functions
# such as sqrt, which the linker would take in place of the program's own. So its objects are linked
# into one, in which those names can be local.

# Link-time optimisation leaves all of the interface in one object, so one name brings in all of it.
any_function=vsep_status_message

# A compiler calls these on its own, and firmware without a C library has no other source for them. They
# stay visible there, but weak, so that the program's own come first.
memory_functions=(memcmp memcpy memmove memset __aeabi_mem{clr,cpy,move,set}{,4,8})

# seal_library FROM TO [TARGET]
seal_library() (
    local from=$1 to=$2 target=${3:-} folder
    folder=$(mktemp -d)
    trap 'rm -r "$folder"' EXIT
    cd "$folder"
    if [ -n "$target" ]; then
        command -v arm-none-eabi-ld >/dev/null || apt_install binutils-arm-none-eabi
        seal_with_binutils arm-none-eabi- "$from" "${memory_functions[@]}"
    elif [ "$(uname)" = Darwin ]; then
        cc -r -nostdlib "-Wl,-u,_$any_function,-exported_symbol,_vsep_*" "$from" -o vsep.o
        ar rcs sealed.a vsep.o
    else
        seal_with_binutils "" "$from"
    fi
    install -m 644 sealed.a "$to"
)

# seal_with_binutils PREFIX_OF_TOOLS FROM [NAME_TO_KEEP...]
seal_with_binutils() {
    local tools=$1 from=$2 name wanted=(-u "$any_function") kept=(-G 'vsep_*')
    for name in "${@:3}"; do
        wanted+=(-u "$name") kept+=(-G "$name")
    done
    # Each function keeps its section, for --gc-sections. Groups of sections are dissolved, because a
    # linker would drop ours for another Rust library's of the same name.
    "${tools}ld" -r --force-group-allocation "${wanted[@]}" "$from" -o vsep.o
    # The joined bitcode is of no use, and trips up tools that have LLVM's plugin.
    "${tools}objcopy" --wildcard "${kept[@]}" -R .llvmbc -R .llvmcmd vsep.o
    "${tools}ar" rcsD sealed.a vsep.o
}
