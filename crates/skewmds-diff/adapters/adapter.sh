#!/bin/sh
# AES MixColumns in the shell, under the modulus given as an argument or else 0x11b.
#
#     skewmds diff aes -- sh adapter.sh
reduction=$((${1:-0x11b} & 0xff))
while read -r op word; do
    if [ "$op" != apply ]; then
        echo unsupported
        continue
    fi
    x=$((0x$word))
    next=$((x << 8 & 0xffffffff | x >> 24))
    sum=$((x ^ next))
    doubled=$(((sum & 0x7f7f7f7f) << 1 ^ (sum >> 7 & 0x01010101) * reduction))
    printf '%08x\n' $((doubled ^ next ^ (sum << 16 & 0xffffffff | sum >> 16)))
done
