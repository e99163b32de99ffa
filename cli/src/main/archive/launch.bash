# What ./maas and the archive's bin/maas share: finding Java, and its options.
# shellcheck shell=bash

fail() {
  echo "maas: $*" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$java") || fail "no Java was found. Install Java 17 or newer, or correct JAVA_HOME."

case $OSTYPE in darwin*) os=darwin ;; *) os=linux ;; esac
# shellcheck disable=SC2034 # The launchers use it.
case $HOSTTYPE in aarch64 | arm64) platform=$os-aarch64 ;; *) platform=$os-x86-64 ;; esac

# In the C locale, Java can open only files with ASCII names.
case $os:${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in linux:C | linux:POSIX) export LC_ALL=C.UTF-8 ;; esac

# Sets options to those that depend on Java's version, which must not be too old.
options_for_java() {
  local banner version=' version "([0-9]+)'
  banner=$("$java" -version 2>&1) || fail "$java does not start: $banner"
  if [[ ! $banner =~ $version ]] || ((BASH_REMATCH[1] < 17)); then
    fail "$java is too old. Set JAVA_HOME to Java 17 or newer."
  fi
  options=(-XX:-UsePerfData -Xlog:disable '-Xlog:all=warning,cds*=off:stderr')
  # The optimizing compiler takes a core from the solve, so it waits for methods that are truly hot.
  options+=(-XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=3000 -XX:Tier4CompileThreshold=60000)
  options+=(-XX:Tier4BackEdgeThreshold=500000)
  # It also ends sooner with less inlining and fewer copies of each loop, which gain the solver nothing.
  options+=(-XX:MaxInlineLevel=4 -XX:InlineSmallCode=700 -XX:FreqInlineSize=100 -XX:-LoopUnswitching -XX:-PartialPeelLoop)
  # Java 17 compiles a class for each getter that protobuf calls 15 times, which a small solve never earns back.
  options+=(-Dsun.reflect.inflationThreshold=3000)
  if ((BASH_REMATCH[1] >= 24)); then
    options+=(--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow)
  fi
}

# Becomes the command line, with options. Takes the class path, then the user's arguments.
launch() {
  # These defaults give way to the user's own choice of collector and heap.
  local chosen="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-}"
  [[ $chosen =~ \+Use[[:alnum:]]+GC ]] || options+=(-XX:+UseParallelGC)
  [[ $chosen =~ -Xmx|MaxRAM|MaxHeapSize ]] || options+=(-XX:MaxRAMPercentage=60)
  # Huge pages spare a large heap most of its page faults and TLB misses.
  local pages=/sys/kernel/mm/transparent_hugepage/enabled
  [[ ! -r $pages || $(<"$pages") != *'[madvise]'* ]] || options+=(-XX:+UseTransparentHugePages)
  [[ ! -t 2 || ${TERM:-dumb} == dumb ]] || options+=(-Dmaas.terminal=true)
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
  exec "$java" "${options[@]}" ${JAVA_OPTS:-} -cp "$1" io.maas.cli.Main "${@:2}"
}
