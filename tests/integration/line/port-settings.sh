# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The settings file of rfid-attach@.service, down to the attached device.
# vm: file=tools/packaging/attach-port file=tools/packaging/port.conf

packaging=$RFID_TOP/tools/packaging
device=/sys/class/rfid/rfid0
count=0

# result DESCRIPTION WANTED GOT
result()
{
	count=$((count + 1))
	if [ "$2" = "$3" ]; then
		echo "ok $count - $1"
	else
		printf 'not ok %s - %s\n# wanted: %s\n# got:    %s\n' $count "$@"
	fi
}

# shellcheck disable=SC2059 # The text is a format, for its escapes.
settings()
{
	printf "$1" >reader.conf
}

# attaches DESCRIPTION 'PROTOCOL BAUD ADDRESS ECHO'
attaches()
{
	: >out
	"$packaging/attach-port" /tmp/reader . >out 2>err &
	while [ ! -s out ] && kill -0 $! 2>/dev/null; do
		sleep 0.2
	done
	result "$1" "$2" "$({
		cat $device/protocol
		/usr/bin/stty -F /tmp/reader speed
		cat $device/address $device/echo
	} 2>&1 | xargs)"
	kill $!
	wait $!
}

# refuses DESCRIPTION START-OF-MESSAGE
refuses()
{
	timeout 60 "$packaging/attach-port" /tmp/reader . >out 2>err
	result "$1" "2 $2" "$? $(head -c ${#2} err)$(ls /sys/class/rfid)"
}

rfid-sim --protocol dl6960 --address 0,7 --link /tmp/reader --background

attaches "no file: all is detected" 'dl6960 57600 0 0'
cp "$packaging/port.conf" reader.conf
attaches "the example" 'dl6960 57600 0 0'
settings 'protocol=dl6960\nbaud=19200\naddress=7\necho=yes\n'
attaches "every setting" 'dl6960 19200 7 1'
settings '\357\273\277 BAUD\t= "38400" # gate\r\n\r\n; x\r\nAddress = 0x07\r\nprotocol = Auto'
attaches "as editors save it" 'dl6960 38400 7 0'
settings "baud = '19200 baud'\necho = enabled\n"
attaches "a unit, and other words" 'dl6960 19200 0 1'
settings '\377\376b\0a\0u\0d\0=\0009\0006\0000\0000\0\r\0\n\0'
attaches "UTF-16" 'dl6960 9600 0 0'
settings '\376\377\0#\116\n\116\r\0x\0\n\0e\0c\0h\0o\0=\0o\0n'
attaches "UTF-16 with U+4E0A and U+4E0D in a comment" 'dl6960 57600 0 1'

settings 'MODEL=uhfreader18\n'
attaches "a model, which implies its protocol" 'uhfreader18 57600 0 0'
settings 'model = nosuch\n'
refuses "an unknown model" "rfidctl: unknown model 'nosuch'"
settings '\nbuad = 9600\n'
refuses "an unknown name" './reader.conf:2: no setting "buad"'
settings 'baud = 9600\r\nbaud = 19200\r\n'
refuses "a name given twice" './reader.conf:2: baud was set on line 1'
settings 'baud 9600\n'
refuses "no equals sign" './reader.conf:1: expected NAME = VALUE'
settings 'address = 010\n'
refuses "a number that may be octal" './reader.conf:1: address is "010"'
settings 'protocol = dl6960 --echo\n'
refuses "an option in a value" './reader.conf:1: protocol is "dl6960 --echo"'
settings 'echo =\n'
refuses "an empty value" './reader.conf:1: echo is ""'
settings 'baud = \033[2J\n'
refuses "a control character" './reader.conf:1: a character that is not plain ASCII'
settings 'rs485 = maybe\n'
refuses "an unknown RS-485 mode" './reader.conf:1: rs485 is "maybe"'
settings 'rs485 = no\nrs485-after = 2 ms\n'
refuses "a delay without RS-485" 'rfidctl: --rs485-before and --rs485-after need'
settings 'protocol = nosuch\n'
refuses "an unknown protocol" "rfidctl"
head -c 65537 /dev/zero >reader.conf
refuses "a huge file" './reader.conf: over 64 KiB'

echo "1..$count"
