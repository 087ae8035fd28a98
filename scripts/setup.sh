# Makes a machine ready to build: the Debian packages, and a configured folder. Sourced by scripts.

build_packages=(
    cmake ninja-build make gcc g++ libc6-dev pkg-config python3 dpkg-dev file
    libzip-dev zlib1g-dev libisal-dev libinih-dev libjansson-dev libpng-dev
    libsdl2-dev libsdl2-ttf-dev libfontconfig-dev libcgif-dev fonts-dejavu-core
    libsimavr-dev libelf-dev gcc-avr avr-libc arduino-core-avr verilator
)
test_packages=(
    git clang clang-format clang-tidy gcc-mingw-w64-x86-64-win32
    sigrok-cli gtkwave xvfb xdotool imagemagick i2c-tools python3-smbus groff-base zsh
)
bench_packages=(sigrok-cli gtkwave libsystemc-dev)

# need_packages NAME...: installs those that are missing. Where it cannot, it lists them and lets
# the caller go on, since CMake leaves out whatever lacks a library.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system. Install its equivalents of: $*" >&2
        return
    fi
    local missing=() package
    for package in "$@"; do
        if ! dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=120)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    echo "Installing: ${missing[*]}"
    if command -v "${apt[0]}" >/dev/null; then
        # One unreachable source fails the update, and the others may have all that is needed.
        "${apt[@]}" update || true
        "${apt[@]}" install --no-install-recommends "${missing[@]}" >/dev/null && return
    fi
    echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
    echo "Going on without them." >&2
}

# configure FOLDER [CMAKE_OPTION...]: keeps the generator of a folder that is already configured.
configure() {
    local folder=$1 generator=()
    shift
    if ! command -v cmake >/dev/null; then
        echo "tmsim is built with CMake, which is not installed." >&2
        exit 2
    fi
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S . -B "$folder" ${generator[@]+"${generator[@]}"} "$@"
}

jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
