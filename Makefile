# SPDX-License-Identifier: GPL-2.0
# "make help" lists the targets. The module itself is described by Kbuild.

MAKEFLAGS += --no-print-directory
TOOLS := tools/rfidctl tools/rfid-sim tools/rfid-llrp
NEED := tests/vm/need

# $(call option,NAME,VALUE): --NAME VALUE, if there is a value.
option = $(if $(2),--$(1) '$(2)')
# $(call switch,NAME,VALUE): --NAME, unless the value is empty or 0.
switch = $(if $(filter-out 0,$(2)),--$(1))
# $(call suites,KERNELS,SUITES): run the suites. KERNEL and SUITE override the two.
suites = tests/vm/run $(call option,kernel,$(or $(KERNEL),$(1))) \
	$(call option,suite,$(or $(SUITE),$(2))) $(call option,samples,$(SAMPLES)) \
	$(call option,models,$(MODELS)) $(call option,seed,$(SEED)) \
	$(call option,guests,$(GUESTS)) $(call switch,full,$(FULL)) $(call switch,long,$(LONG)) \
	$(call switch,verbose,$(V))
OTHER_KERNELS := 5.10 newest armhf arm64

.PHONY: all module tools $(TOOLS) demo test lint docs fuzz bench cross clean help
.PHONY: test-debug test-kernels test-release test-interop
.PHONY: deb install install-module install-tools uninstall install-test

all: module tools

module:
	@$(NEED) --check module
	@kdir='$(KDIR)'; [ -n "$$kdir" ] || kdir=$$(tests/vm/kdir) || exit; \
	[ -e "$$kdir/Makefile" ] || { echo "KDIR=$$kdir is no kernel build directory" >&2; exit 1; }; \
	command -v pahole >/dev/null || no_btf=CONFIG_DEBUG_INFO_BTF_MODULES=; \
	$(MAKE) -C "$$kdir" M='$(CURDIR)' $$no_btf modules

tools: $(TOOLS)

$(TOOLS):
	@$(NEED) --check tools
	@$(MAKE) -C $@

demo:
	@$(NEED) tools module vm
	@echo "Building the module and tools, and booting QEMU"
	@tests/vm/boot --realtime --kernel '$(or $(KERNEL),6.1)' tests/vm/guest/demo.sh

test:
	@$(NEED) tools module vm test
	@python3 -B tests/lint/python-abi.py
	@$(call suites,6.1 kunit)

test-debug:
	@$(NEED) tools module vm test
	@$(call suites,debug)

test-kernels:
	@$(NEED) tools module vm test cross kernels
	@$(call suites,$(OTHER_KERNELS),$(if $(filter-out 0,$(SHORT)),first-tags))

test-release:
	@$(NEED) tools module vm release
	@release=$$(tests/release/build '$(or $(KERNEL),6.1)') && $(call suites,6.1) --release "$$release"

test-interop:
	@$(NEED) tools module vm interop
	@tests/interop/run $(SUITE)

lint:
	@$(NEED) tools module lint
	@tests/lint/run $(CHECK)

docs:
	@$(NEED) docs
	@source=$$(tests/vm/kernel source) && PATH=/usr/bin:$$PATH KERNEL_SOURCE=$$source \
		sphinx-build -q -E -W --keep-going -d .build/doctrees Documentation .build/html
	@echo "The manual is in .build/html/index.html"

fuzz:
	@$(NEED) fuzz
	@tests/fuzz/run

bench:
	@$(NEED) tools module vm
	@tests/bench/run

cross:
	@$(NEED) module cross
	@tests/lint/cross

deb:
	@$(NEED) tools deb
	@tools/packaging/build-deb

install: install-module install-tools

install-module install-tools: install-%: %
	@tools/packaging/install add $*

uninstall:
	@tools/packaging/install remove tools
	@tools/packaging/install remove module

install-test:
	@$(NEED) tools vm deb install-test
	@tests/vm/install-test

clean:
	@for tool in $(TOOLS); do $(MAKE) -C $$tool clean || exit; done
	$(RM) -r .build
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers \
		-o -name modules.order \) -exec $(RM) {} +

help:
	@echo 'make [KDIR=DIR]  rfid.ko, rfidctl, rfid-sim and rfid-llrp'
	@echo 'make demo        show tags from a simulated reader, in QEMU'
	@echo 'make test        run the tests in QEMU; takes SUITE=a,b KERNEL=NAME|DIR'
	@echo '                 SAMPLES=DIR FULL=1 LONG=1 V=1 GUESTS=N, as do the next three'
	@echo 'make test-debug  the same under KASAN and lockdep'
	@echo 'make test-kernels  the same on $(OTHER_KERNELS); SHORT=1 only reads tags'
	@echo 'make test-release  the released programs with this module, and their files'
	@echo "make test-interop  the tools against other people's programs; takes SUITE=a,b"
	@echo 'make lint        static checks; takes CHECK=NAME'
	@echo 'make docs        the manual, as HTML'
	@echo 'make fuzz        fuzz the framers and decoders; takes FUZZ_SECONDS=N'
	@echo 'make bench       measure waits and costs; takes KERNEL=NAME PART=a,b PROFILE=CASE'
	@echo 'make cross       compile for arm64 and 32-bit arm'
	@echo 'make deb         the packages rfid-dkms, rfid-tools and python3-rfid, in .build/deb'
	@echo 'make install     and uninstall; take PREFIX=DIR DESTDIR=DIR'
	@echo 'make install-test  install and upgrade on Debian, in QEMU; takes PART=a,b'
	@echo 'make clean       remove what was built; the cache of kernels stays'
