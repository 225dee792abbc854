# Targets that compare this tree with the release, or make what is shipped beside the code.
# docs/checks.md lists them.
.PHONY: test-released test-upgrade bench-release manual

RELEASE = d28e029ce6009d563648d72ea7e991fba81e24e1
RELEASE_TREE = build/release-$(RELEASE)
IN_RELEASE = -C $(RELEASE_TREE) LUA_VERSION=$(LUA_VERSION) BUILD=build/$(LUA_VERSION)
BENCH_PREFIXES = $(abspath $(BUILD))/bench
SCRIPTS += spec/check-upgrade examples/setup.sh share/frontpanel.bash

$(RELEASE_TREE):
	@tools/need git
	@git cat-file -e '$(RELEASE)^{commit}' 2>/dev/null || { \
		echo 'The git history here lacks the released commit $(RELEASE).'; \
		echo 'In a shallow clone, run: git fetch --unshallow. Elsewhere, use a full clone.'; \
		exit 1; } >&2
	@rm -rf $@.new && mkdir -p $@.new
	@git archive $(RELEASE) | tar -x -C $@.new
	@mv $@.new $@

# Today's specs, on the release's own code and test rig. Those in later/ are of what it lacks.
test-released: $(RELEASE_TREE)
	@rm -rf $(RELEASE_TREE)/spec/released
	@cp -R spec/released $(RELEASE_TREE)/spec/
	@rm -rf $(RELEASE_TREE)/spec/released/later
	@cp spec/tally $(RELEASE_TREE)/spec/
	@$(MAKE) $(IN_RELEASE) test ONLY=spec/released

test-upgrade: $(RELEASE_TREE)
	@tools/need $(BUILD_PACKAGES) luarocks
	@{ spec/check-upgrade $(LUA_VERSION) $(RELEASE) $(OR_FAIL); } | spec/tally
	@$(MAKE) -s $(JOBS) $(IN_RELEASE) install PREFIX=$(abspath $(BUILD))/release DESTDIR=
	@FP_RELEASE_COMMAND=$(abspath $(BUILD))/release/bin/frontpanel \
		$(MAKE) test ONLY=spec/cli/versions_spec.lua

# The two prefixes are equally long, since paths count towards memory and size.
bench-release: $(RELEASE_TREE)
	@tools/need $(BUILD_PACKAGES) lua-luv
	@$(MAKE) -s $(JOBS) support
	@rm -rf $(BENCH_PREFIXES)
	@$(MAKE) -s $(JOBS) $(IN_RELEASE) install PREFIX=$(BENCH_PREFIXES)/old DESTDIR=
	@$(MAKE) -s install PREFIX=$(BENCH_PREFIXES)/new DESTDIR=
	@$(IN_PLACE) spec/bench/against_release.lua $(BENCH_PREFIXES)/old $(BENCH_PREFIXES)/new

manual:
	@tools/need $(BUILD_PACKAGES)
	@$(MAKE) -s $(JOBS) all
	$(IN_TREE) $(LUA) tools/manual.lua share
