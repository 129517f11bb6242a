# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A configuration is saved and loaded on every model, or on those that $RFID_MODELS names.
# vm: models=uhf7182m,kl9007u,ucm601,vanch-long,r200,m6e,ru5500

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# Like ok, but for the one warning that Vanch's firmware calls for.
sets_region()
{
	exits 0 rfidctl "$@"
	! grep -v 'region takes effect only' err || fail "it wrote to standard error"
}

# configuration_is_saved_and_loaded MODEL PROTOCOL
configuration_is_saved_and_loaded()
{
	local low=20 other

	case $1 in
	ru5100) low=11 ;;
	r200-20) low=19 ;;
	esac
	reader "$2" --model "$1"
	# The driver asks once for commands that the model may not know.
	ok info
	other=us
	! grep -q na2 out || other=na2
	sim stats clear
	sets_region set power $low region eu
	ok config save saved
	before=$(sim get power)
	has "^power = $low\$" saved
	has '^region = eu$' saved
	lacks 'could not be read' saved
	sets_region set power $((low + 1)) region $other
	sets_region config load --identity saved
	equal "$(sim get power)" "$before"
	ok config save -
	grep -v '^#' saved >values
	grep -v '^#' out | diff values - || fail "the reader differs from its file"
	equal "$(sim stats malformed) malformed" "0 malformed"
}

rfid-sim --list-models >/tmp/models
while read -r model protocol _; do
	case ,${RFID_MODELS:-$model}, in
	*,"$model",* | *,"$protocol",*) t configuration_is_saved_and_loaded "$model" "$protocol" ;;
	esac
done </tmp/models
finish
