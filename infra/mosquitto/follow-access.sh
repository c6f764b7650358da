#!/bin/sh
# Runs Mosquitto, and has it read Headrace's password and ACL files again whenever they change.
# Usage: follow-access.sh ACCESS_FOLDER CONFIG
set -u
access() { cat "$1/passwords" "$1/acl" | cksum; }

until [ -f "$1/passwords" ] && [ -f "$1/acl" ]; do sleep 1; done
seen=$(access "$1")
mosquitto -c "$2" &
broker=$!
trap 'kill "$broker"; wait "$broker"; exit 0' TERM INT

while kill -0 "$broker" 2>/dev/null; do
  sleep 1
  now=$(access "$1")
  [ "$now" = "$seen" ] || kill -HUP "$broker"
  seen=$now
done
exit 1
