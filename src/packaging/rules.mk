# Installing and packaging; see docs/installing.md. PREFIX and DESTDIR reach the scripts through the
# environment, so they need no quoting here.

VERSION := $(shell sed -n 's/.*PRAIRIE_VERSION "\(.*\)"/\1/p' include/prairie/base/version.h)
PACKAGING := BUILD='$(BUILD)' VERSION='$(VERSION)' sh

.PHONY: install uninstall dist deb test-install

install: $(BUILD)/prairie $(BUILD)/prairie.1
	@$(PACKAGING) src/packaging/install.sh install

uninstall:
	@$(PACKAGING) src/packaging/install.sh uninstall

dist:
	@$(PACKAGING) src/packaging/dist.sh

deb: $(BUILD)/prairie $(BUILD)/prairie.1 | needs-deb
	@$(PACKAGING) src/packaging/deb.sh

# `make setup test-install` must install what `deb` needs.
setup: override EXTRAS += $(if $(filter test-install,$(MAKECMDGOALS)),deb)

test-install: $(BUILD)/prairie $(BUILD)/prairie.1 | needs-deb
	@BUILD='$(BUILD)' CC='$(CC)' bash tests/install.sh

$(BUILD)/prairie.1: src/packaging/prairie.1 include/prairie/base/version.h
	@mkdir -p $(@D)
	@sed 's/@VERSION@/$(VERSION)/' $< > $@
