# shellcheck shell=bash
# Debian's packages.

# Fetches the list of packages, once.
update_package_list() {
    [[ -n ${has_package_list:-} ]] || apt-get update -qq
    has_package_list=yes
}

install_packages() {
    local package missing=()
    for package; do
        [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        echo "Install these packages first: sudo apt-get install ${missing[*]}"
        return 1
    fi
    update_package_list
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Prints the packages that $1 needs and whose names match the pattern $2.
dependencies_like() {
    apt-cache depends "$1" | sed -n "s/^ *Depends: \($2\)$/\1/p"
}
