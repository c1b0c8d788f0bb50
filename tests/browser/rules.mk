# The page's tests and linters. Their npm packages are installed under $(BUILD), where NODE_PATH
# lets `require` find them.

PAGE_TOOLS := $(BUILD)/browser
PAGE_MODULES := $(abspath $(PAGE_TOOLS))/node_modules
WITH_PAGE_TOOLS := NODE_PATH='$(PAGE_MODULES)' PATH='$(PAGE_MODULES)/.bin':"$$PATH"

.PHONY: test-browser lint-page

$(PAGE_TOOLS)/installed: tests/browser/package.json tests/browser/package-lock.json \
                         | $(if $(filter test-browser,$(MAKECMDGOALS)),needs-test-browser,needs-lint)
	@mkdir -p $(@D)
	@cp $^ $(@D)
	cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

test-browser: $(BUILD)/prairie $(PAGE_TOOLS)/installed | needs-test-browser
	@$(WITH_PAGE_TOOLS) PRAIRIE='$(abspath $(BUILD))/prairie' PAGES='$(abspath $(PAGE_TOOLS))/pages' \
	    node --test --test-reporter=spec $(patsubst %,tests/browser/%.test.js,$(or $(SUITES),*))

lint-page: $(PAGE_TOOLS)/installed | needs-lint
	@$(WITH_PAGE_TOOLS) eslint --config tests/browser/eslint.config.js src/web/page tests/browser
	@$(WITH_PAGE_TOOLS) prettier --config tests/browser/prettier.json --check src/web/page tests/browser
	@$(WITH_PAGE_TOOLS) tsc --project tests/browser
