# Completion for batten and batten-spline. The options come from their --help.
# shellcheck shell=bash
_batten() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
    case $previous in
    -m | --method) choices="isosceles chord catmull-rom natural bspline fit none" ;;
    -f | --format) choices="png pdf ps eps svg cairo-svg geojson txt csv obj oogl" ;;
    --kind) choices="bezier hermite lagrange catmull-rom natural uniform bspline beta nurbs" ;;
    --style) choices="chart grey outline" ;;
    --page) choices="A0 A1 A2 A3 A4 A5 letter legal tabloid" ;;
    --corners) choices="auto none" ;;
    --knots) choices="clamped uniform" ;;
    *batten-spline) choices="curve surface" ;;
    esac
    [[ $word != -* ]] || choices=$("$1" --help | grep -o -e '--[a-z-]*')
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _batten batten batten-spline
