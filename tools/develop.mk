# Targets for working on frontpanel. Each installs what it needs. docs/checks.md lists them.
.PHONY: test specs support test-gpiod2 test-sanitized test-kernel test-rock \
	fuzz bench lint format tables pictures manifest

JOBS = -j$(shell nproc)
BUSYBOX = $(if $(shell command -v busybox),,busybox)
SPEC_PACKAGES = $(BUILD_PACKAGES) lua-busted lua-luv sigrok-cli $(BUSYBOX) tmux iproute2
# Everything that needs neither Lua nor libgpiod.
PORTABLE = $(filter-out csrc/lua/% csrc/input/% csrc/port/gpio% csrc/port/lines.c \
	csrc/display/display.c,$(SOURCES))
SIMULATOR = $(filter-out csrc/sim/port.c,$(wildcard csrc/sim/*.c csrc/text/*.c csrc/base/*.c))
HEADERS = $(wildcard csrc/*/*.h csrc/*/*.inc spec/*/*.h)
C_SPECS = $(wildcard spec/c/*.c)
C_FILES = $(wildcard csrc/*/*.[ch] spec/*/*.[ch])
SCRIPTS = .ci/run tools/need tools/unpack-debs tools/check-types spec/tally spec/in-place spec/check-rock \
	spec/kernel/build-kernel spec/kernel/run spec/kernel/init $(wildcard openwrt/*/files/*.init openwrt/*/files/*.hotplug)
IN_PLACE = spec/in-place $(BUILD) $(LUA)
# A crash must count as a failure, though it prints none.
OR_FAIL = 2>&1 || echo 'not ok - the run ended in failure'

GPIOD2 = $(CURDIR)/build/gpiod2/usr
GPIOD2_LIB = $(GPIOD2)/lib/$(shell $(CC) -print-multiarch)
WITH_GPIOD2 = BUILD=build/gpiod2-$(LUA_VERSION) GPIOD_CFLAGS='-isystem $(GPIOD2)/include' \
	GPIOD_LIBS='-L$(GPIOD2_LIB) -Wl,-rpath,$(GPIOD2_LIB) -lgpiod'
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
STYLUA = build/npm/node_modules/.bin/stylua
LUA_LS = $(or $(shell command -v lua-language-server),build/lua-ls/bin/lua-language-server)

# The board has its own copy of the simulator, and is never the code under test.
$(BUILD)/preload.so: $(wildcard spec/chip/*.c) $(SIMULATOR) $(HEADERS)
	@mkdir -p $(@D)
	$(CC) -std=c11 -D_GNU_SOURCE -U_FORTIFY_SOURCE -Icsrc $(WARNINGS) -O2 -g -fPIC -shared \
		-Wl,-Bsymbolic -o $@ $(filter %.c,$^)

$(BUILD)/native.so: spec/support/native.c $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -fPIC -shared -o $@ $<

$(BUILD)/starve.so: spec/support/starve.c
	@mkdir -p $(@D)
	$(CC) -std=c11 -D_GNU_SOURCE $(WARNINGS) $(LUA_CFLAGS) -O2 -g -fPIC -shared -o $@ $<

$(BUILD)/c-specs: $(C_SPECS) $(PORTABLE) $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -o $@ $(filter %.c,$^) $(LDFLAGS)

support: $(MODULE) $(BUILD)/preload.so $(BUILD)/native.so $(BUILD)/starve.so $(BUILD)/c-specs
	@rm -rf $(BUILD)/installed
	@$(MAKE) -s install PREFIX=$(abspath $(BUILD))/installed DESTDIR= STRIP=true

build/gpiod2:
	@tools/need $(BUILD_PACKAGES)
	@tools/unpack-debs $@.new trixie libgpiod-dev libgpiod3 && mv $@.new $@

$(STYLUA):
	@command -v npm >/dev/null || tools/need npm
	npm install --silent --prefix build/npm --ignore-scripts @johnnymorganz/stylua-bin@2.5.2

build/lua-ls/bin/lua-language-server:
	@command -v micromamba >/dev/null || { \
		echo "Put lua-language-server on the PATH, or micromamba to fetch it." >&2; exit 1; }
	micromamba create -q -y -p $(CURDIR)/build/lua-ls -c conda-forge lua-language-server=3.17.1

# ONLY=spec/ui runs a part.
test:
	@tools/need $(SPEC_PACKAGES)
	@$(MAKE) -s $(JOBS) support
	@{ $(if $(ONLY),,$(BUILD)/c-specs $(OR_FAIL);) \
		$(IN_PLACE) "$$(command -v busted)" -o TAP $(ONLY) $(OR_FAIL); } | spec/tally

test-gpiod2: build/gpiod2
	@$(MAKE) test $(WITH_GPIOD2) ONLY='$(or $(ONLY),spec/gpiod spec/input spec/limits spec/cli spec/released)'

test-sanitized:
	@SANITIZER_RUNTIME=$$($(CC) -print-file-name=libasan.so) \
		$(MAKE) test BUILD=build/sanitized-$(LUA_VERSION) CFLAGS='$(SANITIZE)'

test-kernel: build/gpiod2
	@tools/need $(BUILD_PACKAGES) qemu-system-x86 $(BUSYBOX) cpio
	@$(MAKE) -s $(JOBS) all
	@$(MAKE) -s $(JOBS) all $(WITH_GPIOD2)
	@$(COMPILE) -o $(BUILD)/uinput spec/kernel/uinput.c
	@{ spec/kernel/run $(LUA) $(BUILD) build/gpiod2-$(LUA_VERSION) $(OR_FAIL); } | spec/tally

test-rock:
	@tools/need $(BUILD_PACKAGES) lua-busted luarocks git zip unzip
	@{ spec/check-rock $(LUA_VERSION) $(OR_FAIL); } | spec/tally

FUZZ_SECONDS ?= 15
FUZZ_ROUNDS ?= 20000
FUZZERS = $(patsubst spec/fuzz/%.c,build/fuzz/%,$(wildcard spec/fuzz/*.c))

build/fuzz/%: spec/fuzz/%.c $(PORTABLE) $(HEADERS)
	@mkdir -p $(@D)
	clang $(LANGUAGE) $(WARNINGS) $(SANITIZE) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

fuzz:
	@tools/need clang libclang-rt-14-dev
	@$(MAKE) -s $(JOBS) $(FUZZERS)
	@for fuzzer in $(FUZZERS); do \
		$$fuzzer -seed=1 -max_len=1024 -max_total_time=$(FUZZ_SECONDS) -timeout=30 \
			-artifact_prefix=build/fuzz/ >$$fuzzer.log 2>&1 && echo "ok - $$fuzzer" || \
			echo "not ok - $$fuzzer: $$(tail -n 30 $$fuzzer.log)"; \
		echo "$$fuzzer: $$(grep '^Done' $$fuzzer.log)"; done | spec/tally
	@FP_ROUNDS=$(FUZZ_ROUNDS) $(MAKE) test ONLY='spec/limits/random_input_spec.lua spec/limits/capture_spec.lua'

bench:
	@tools/need $(BUILD_PACKAGES)
	@$(MAKE) -s $(JOBS) support
	@$(IN_PLACE) spec/bench/bench.lua

lint: $(STYLUA) $(LUA_LS) build/gpiod2
	@tools/need $(BUILD_PACKAGES) lua-check clang-format clang-tidy shellcheck unicode-data
	luacheck -q .
	tools/check-types $(LUA_LS)
	@$(MAKE) -s $(JOBS) all
	rm -rf build/first-app && $(IN_TREE) $(LUA) lua/bin/frontpanel new build/first-app >/dev/null
	cd build/first-app && $(abspath $(LUA_LS)) --check=. --checklevel=Warning --logpath=log >out || \
		{ cat out; exit 1; }
	$(STYLUA) --check . lua/bin/frontpanel
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $(shell nproc) -I {} \
		clang-tidy --quiet {} -- -std=c11 -D_GNU_SOURCE -Icsrc $(LUA_CFLAGS:-I%=-isystem %)
	clang-tidy --quiet csrc/port/gpio_v2.c -- $(LANGUAGE) -isystem $(GPIOD2)/include
	shellcheck $(SCRIPTS)
	$(LUA) tools/font-table.lua data/font.txt | cmp - csrc/text/font.inc
	$(LUA) tools/unicode-table.lua /usr/share/unicode/UnicodeData.txt | cmp - csrc/text/unicode.inc

format: $(STYLUA)
	@tools/need clang-format
	$(STYLUA) . lua/bin/frontpanel
	clang-format -i $(C_FILES)

tables:
	@tools/need $(LUA) unicode-data
	@mkdir -p build
	$(LUA) tools/font-table.lua data/font.txt >build/font.inc
	$(LUA) tools/unicode-table.lua /usr/share/unicode/UnicodeData.txt >build/unicode.inc
	mv build/font.inc build/unicode.inc csrc/text/

pictures:
	@tools/need $(BUILD_PACKAGES)
	@$(MAKE) -s $(JOBS) all
	$(IN_TREE) $(LUA) tools/pictures.lua docs/pictures

manifest:
	@tools/need lua5.4
	@lua5.4 tools/manifest.lua rockspec/*.rockspec

include tools/release.mk
include tools/lcdproc.mk
include tools/ports.mk
