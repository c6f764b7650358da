#!/bin/sh
# Installs Headrace's agent from the server that gave this file, enrols it and starts it:
#   curl -fsSL https://SERVER/install.sh | sudo sh -s -- CODE [OPTION...]
# Nothing runs until the last line, so half a download does nothing.
set -eu

# The server writes its values here.

ACCOUNT=headrace-agent
PROGRAM=/opt/headrace-agent
STATE=/var/lib/headrace-agent
UNIT=/etc/systemd/system/headrace-agent.service
COMMAND=/usr/local/bin/headrace-agent
PID_FILE=/run/headrace-agent.pid
# The last line of Node that is built for 32-bit ARM.
NODE_LINE=latest-v22.x
NEEDED_MB=350
START_SECONDS=180
CONNECT_SECONDS=45

usage() {
  cat <<'END'
Usage: install.sh CODE [OPTION...]     install, or install again; then the code may be left out
       install.sh --uninstall [--purge]

  --metered             the link is paid for by the byte
  --name NAME           tells apart a site's agents; the computer's name by default
  --allow-host HOST     may be read from the browser: 192.168.1.30, 192.168.1.0/24 or HOST:PORT
  --allow-port PATH     a serial port with an unusual name
  --allow-gpio LINE     a GPIO line on which pulses may be counted
  --allow-updates       the site's managers may update the agent from this server
  --no-allow-updates    take that away again
  --no-remote-settings  instruments are set only in the agent's own config
  --remote-settings     allow them in the browser, for an agent that was set up without
  --ca FILE             trust this certificate authority for the server
  --broker URL          use this MQTT broker in place of the one that the server names
  --purge               with --uninstall, also delete the config and readings that were not sent
END
}

say() { printf '%s\n' "$*"; }
fail() {
  [ -z "$uninstall" ] && outcome=installed || outcome=removed
  printf 'The agent was not %s: %s\n' "$outcome" "$*" >&2
  exit 1
}
# Runs a command quietly. If it fails, $1 and its last words become the one line of the failure.
attempt() {
  problem=$1
  shift
  "$@" >"$work/said" 2>&1 || fail "$problem ($(grep . "$work/said" | tail -n 1))."
}
has() { command -v "$1" >/dev/null; }
has_systemd() { [ -d /run/systemd/system ]; }
as_agent() { setpriv --reuid "$ACCOUNT" --regid "$ACCOUNT" --init-groups "$@"; }
quote() { printf "'%s' " "$(printf %s "$1" | sed "s/'/'\\\\''/g")"; }

read_options() {
  code='' ca='' options='' uninstall='' purge='' has_chosen='' wants_gpio=''
  while [ $# -gt 0 ]; do
    case $1 in
    --help) usage && exit ;;
    --uninstall) uninstall=yes ;;
    --purge) purge=yes ;;
    --metered | --allow-updates | --no-allow-updates) options="$options $1" ;;
    --remote-settings | --no-remote-settings) options="$options $1" has_chosen=yes ;;
    --ca | --name | --broker | --allow-host | --allow-port | --allow-gpio)
      [ $# -gt 1 ] || fail "$1 needs a value."
      if [ "$1" = --ca ]; then ca=$2; else options="$options $1 $(quote "$2")"; fi
      if [ "$1" = --allow-gpio ]; then wants_gpio=yes; fi
      shift
      ;;
    -*) fail "$1 is not an option; --help lists them." ;;
    *) code=$code$1 ;;
    esac
    shift
  done
  [ -z "$purge" ] || [ -n "$uninstall" ] || fail "--purge goes with --uninstall."
}

check_computer() {
  [ "$(uname -s)" = Linux ] && has dpkg || fail "this installer is for Raspberry Pi OS and Debian; see the agent's manual for others."
  # Not the kernel's type: 32-bit Raspberry Pi OS runs on a 64-bit kernel.
  case $(dpkg --print-architecture) in
  amd64) arch=x64 node_arch=x64 ;;
  arm64) arch=arm64 node_arch=arm64 ;;
  armhf) arch=arm node_arch=armv7l ;;
  *) fail "there is none for a processor of the type $(dpkg --print-architecture)." ;;
  esac
  [ "$(uname -m)" != armv6l ] || fail "the first Raspberry Pi and Pi Zero are too old; use a Zero 2 W, or a Pi 2 or later."
  for tool in curl tar sha256sum setpriv useradd; do has "$tool" || fail "this computer lacks the command $tool."; done
  [ -z "$ca" ] || [ -r "$ca" ] || fail "$ca cannot be read."
  [ -n "$code" ] || [ -f "$STATE/agent.yaml" ] || fail "give the code from the site's Connect page."
  free=$(df -Pm /opt | awk 'NR == 2 { print $4 }')
  [ "$free" -ge "$NEEDED_MB" ] || fail "it needs $NEEDED_MB MB free under /opt, and there are $free."
}

download() { curl -fsS --retry 2 --connect-timeout 30 --speed-limit 100 --speed-time 120 "$@"; }

fetch_agent() {
  say "Fetching the agent from $SERVER."
  mkdir "$new/agent"
  for file in agent.tgz "modules-$arch.tgz"; do
    attempt "$file could not be fetched" download ${ca:+--cacert "$ca"} -o "$work/$file" "$SERVER/api/agent-release/$file"
    say "$HASHES" | grep -qxF "$(cd "$work" && sha256sum "$file")" || fail "$file has the wrong hash, so it was changed or damaged on the way; try again."
    attempt "$file could not be unpacked" tar -xzf "$work/$file" --no-same-owner -C "$new/agent"
  done
  say "$RELEASE" >"$new/agent/release.json"
  chmod -R a+rX,go-w "$new"
}

is_suitable_node() {
  "$1" -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit((major > 20 || (major === 20 && minor >= 19)) && process.arch === process.argv[1] ? 0 : 1)' "$arch" 2>/dev/null
}

apt_install() {
  [ -n "${has_lists:-}" ] || apt-get update -qq >/dev/null 2>&1 || true
  has_lists=yes
  [ $# -eq 0 ] || attempt "the package $1 could not be installed" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "$1"
}

download_node() {
  say "Fetching Node from $NODE_DOWNLOADS."
  attempt "the list of Node's versions could not be fetched" download -L -o "$work/hashes" "$NODE_DOWNLOADS/$NODE_LINE/SHASUMS256.txt"
  listed=$(grep -E "^[0-9a-f]{64}  node-v[0-9.]+-linux-$node_arch\.tar\.gz$" "$work/hashes") || fail "$NODE_DOWNLOADS has no Node for $node_arch."
  file=${listed##* }
  attempt "Node could not be fetched" download -L -o "$work/$file" "$NODE_DOWNLOADS/$NODE_LINE/$file"
  [ "$(cd "$work" && sha256sum "$file")" = "$listed" ] || fail "$file has the wrong hash, so it was changed or damaged on the way; try again."
  attempt "Node could not be unpacked" tar -xzf "$work/$file" --no-same-owner --strip-components 2 -C "$new" "${file%.tar.gz}/bin/node"
  is_suitable_node "$new/node" || apt_install libatomic1
  is_suitable_node "$new/node" || fail "the Node that was fetched does not run here; this system may be too old."
}

# A Node in someone's home folder is of no use, since the service cannot see it.
provide_node() {
  for found in /usr/bin/node /usr/local/bin/node; do
    case $(readlink -f "$found") in /home/* | /root/*) continue ;; esac
    if is_suitable_node "$found"; then ln -s "$found" "$new/node" && return; fi
  done
  if is_suitable_node "$PROGRAM/node"; then cp -Pl "$PROGRAM/node" "$new/node" && return; fi
  say "Looking for Node 20.19 or later."
  apt_install
  offered=$(LC_ALL=C apt-cache policy nodejs 2>/dev/null | sed -n 's/^ *Candidate: \([0-9].*\)/\1/p')
  # A Node that other programs use is left at its version.
  if [ ! -e /usr/bin/node ] && dpkg --compare-versions "${offered:-0}" ge 20.19; then
    say "Installing the package nodejs."
    apt_install nodejs
    ln -s /usr/bin/node "$new/node"
  else
    download_node
  fi
}

make_account() {
  if ! id "$ACCOUNT" >/dev/null 2>&1; then
    attempt "the user $ACCOUNT could not be made" useradd --system --user-group --home-dir "$STATE" --shell /usr/sbin/nologin "$ACCOUNT"
    made_account=yes
  fi
  # Serial ports, and on a Raspberry Pi the GPIO lines.
  for group in dialout gpio; do
    if getent group "$group" >/dev/null; then attempt "$ACCOUNT could not join the group $group" usermod -aG "$group" "$ACCOUNT"; fi
  done
  if [ ! -d "$STATE" ]; then
    made_state=yes
    attempt "$STATE could not be made" install -d -m 700 -o "$ACCOUNT" -g "$ACCOUNT" "$STATE"
  fi
}

enrol() {
  # A config that exists keeps its own answer, so that no agent starts to take settings unless someone here says so.
  [ -f "$STATE/agent.yaml" ] || [ -n "$has_chosen" ] || options="$options --remote-settings"
  if [ -n "$ca" ]; then
    install -m 644 "$ca" "$work/ca.pem"
    options="$options --ca $(quote "$work/ca.pem")"
  fi
  mkdir -m 700 "$work/config"
  find "$STATE" -maxdepth 1 -name 'agent.*' -exec cp -a -t "$work/config" {} +
  touched_config=yes
  eval "set -- $options"
  (cd "$STATE" && as_agent "$new/node" "$new/agent/headrace.js" agent enroll "$SERVER" "$code" --keep "$@") >"$work/enrolled" 2>&1 ||
    fail "$({ grep '^[A-Za-z]*Error' "$work/enrolled" || grep . "$work/enrolled"; } | head -n 1)"
  cat "$work/enrolled"
}

stop_agent() {
  if has_systemd; then
    systemctl stop headrace-agent 2>/dev/null || true
  elif is_running; then
    kill "$(cat "$PID_FILE")"
    for _ in $(seq 150); do is_running && sleep 0.2 || break; done
    if is_running; then kill -KILL "-$(cat "$PID_FILE")"; fi
  fi
  rm -f "$PID_FILE"
}

start_agent() {
  if has_systemd; then
    systemctl daemon-reload && systemctl enable headrace-agent && systemctl restart headrace-agent
  else
    cd "$STATE"
    setsid setpriv --reuid "$ACCOUNT" --regid "$ACCOUNT" --init-groups sh "$PROGRAM/agent/run.sh" >/var/log/headrace-agent.log 2>&1 9>&- &
    say $! >"$PID_FILE"
    sleep 1
    cd /
  fi
}

is_running() {
  if has_systemd; then systemctl is-active --quiet headrace-agent; else grep -qs run.sh "/proc/$(cat "$PID_FILE" 2>/dev/null)/cmdline"; fi
}

# The line that names the error, if Node printed a stack, or else the last one.
last_words() {
  if has_systemd; then journalctl -u headrace-agent -t sh -n 20 -o cat --no-pager; else cat /var/log/headrace-agent.log; fi >"$work/said" 2>&1 || true
  { grep '^[A-Za-z]*Error' "$work/said" || grep . "$work/said"; } | tail -n 1
}

put_in_place() {
  for file in "$UNIT" "$COMMAND"; do
    if [ -e "$file" ]; then cp -a "$file" "$work/old-${file##*/}"; fi
  done
  switched=yes
  stop_agent
  if [ -e "$PROGRAM" ]; then mv "$PROGRAM" "$work/old"; fi
  # An update that the agent fetched would otherwise be run in place of this version.
  if [ -e "$STATE/updates" ]; then mv "$STATE/updates" "$work/old-updates"; fi
  mv "$new" "$PROGRAM"
  install -D -m 755 "$PROGRAM/agent/command.sh" "$COMMAND"
  mkdir -p "${UNIT%/*}"
  sed "s|^ExecStart=.*|ExecStart=/bin/sh $PROGRAM/agent/run.sh|" "$PROGRAM/agent/headrace-agent.service" >"$UNIT"
  sync -f "$PROGRAM"
  attempt "the service could not be started" start_agent
}

# Asks the agent until its status holds $1, for up to $2 seconds.
await_status() {
  end=$(($(date +%s) + $2))
  until "$COMMAND" status --json 2>/dev/null | tr -d ' \n' | grep -q "$1"; do
    [ "$(date +%s)" -lt "$end" ] && is_running || return 1
    sleep 1
  done
}

undo() {
  if [ -n "$switched" ]; then
    stop_agent
    if has_systemd && [ ! -e "$work/old-${UNIT##*/}" ]; then systemctl disable headrace-agent; fi
    if [ ! -e "$new" ]; then rm -rf "$PROGRAM"; fi
    if [ -e "$work/old" ]; then mv "$work/old" "$PROGRAM"; fi
    if [ -e "$work/old-updates" ]; then mv -T "$work/old-updates" "$STATE/updates"; fi
    for file in "$UNIT" "$COMMAND"; do
      rm -f "$file"
      if [ -e "$work/old-${file##*/}" ]; then cp -a "$work/old-${file##*/}" "$file"; fi
    done
  fi
  if [ -n "$touched_config" ]; then
    rm -f "$STATE"/agent.*
    find "$work/config" -mindepth 1 -exec mv -t "$STATE" {} +
  fi
  if [ -n "$made_state" ]; then rm -rf "$STATE"; fi
  if [ -n "$made_account" ]; then userdel "$ACCOUNT"; fi
  if [ -n "$switched" ] && [ -e "$UNIT" ]; then start_agent; fi
}

finish() {
  status=$?
  set +e
  # Caught and not ignored, or the agent that is started again would inherit that and never stop.
  trap : INT TERM HUP
  [ -n "$is_done" ] || undo >/dev/null 2>&1
  rm -rf "$work"
  exit "$status"
}

remove() {
  stop_agent
  if has_systemd; then systemctl disable headrace-agent >/dev/null 2>&1 || true; fi
  rm -rf "$PROGRAM" "$UNIT" "$COMMAND" "$STATE/updates" /var/log/headrace-agent.log
  if has_systemd; then systemctl daemon-reload; fi
  if [ -n "$purge" ]; then
    rm -rf "$STATE"
    if id "$ACCOUNT" >/dev/null 2>&1; then userdel "$ACCOUNT"; fi
    say "The agent is removed, with its config and readings. Revoke its credentials on the site's Agent tab."
  else
    say "The agent is removed. Its config and unsent readings stay in $STATE; --uninstall --purge deletes them."
  fi
}

main() {
  PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin
  umask 022
  read_options "$@"
  [ "$(id -u)" -eq 0 ] || fail "it must be run as root; put sudo before sh."
  exec 9>/run/headrace-agent-install.lock
  flock -n 9 || fail "another installation is running."
  if [ -n "$uninstall" ]; then
    remove
    return
  fi
  check_computer

  is_done='' switched='' touched_config='' made_state='' made_account=''
  # Beside its final place, so that it gets there by a rename. One that a power cut left is of no use.
  work=/opt/.headrace-agent-install
  new=$work/new
  trap finish EXIT
  trap 'fail "it was interrupted."' INT TERM HUP
  rm -rf "$work"
  mkdir -p "$new" 2>/dev/null || fail "/opt cannot be written; is the file system read-only?"
  fetch_agent
  provide_node
  (cd "$new/agent" && "$new/node" -e 'try { new (require("libsql"))(":memory:"); require("serialport"); }
    catch (error) { console.log(error.message.split("\n")[0]); process.exit(1); }') >"$work/said" 2>&1 ||
    fail "it does not run on this system ($(head -n 1 "$work/said"))."
  if [ -n "$wants_gpio" ] && ! has gpiomon; then apt_install gpiod; fi
  make_account
  # The code works once, so all that can fail without it has been tried by now.
  enrol
  put_in_place
  await_status '"running":true' "$START_SECONDS" || fail "it did not start ($(last_words)). Get a new code before you try again."
  is_done=yes

  has_systemd || say "This computer has no systemd, so nothing starts the agent again after a reboot."
  if await_status '"state":"up"' "$CONNECT_SECONDS"; then
    say "The agent is running and connected. Go on in the browser, on the site's Connect page."
  else
    say "The agent is running, but has not connected yet. It keeps trying; see why with: sudo headrace-agent status"
  fi
}

main "$@" </dev/null
