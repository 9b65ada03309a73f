# Builds and tests the editor plugins. ./install-test-deps installs what the tests need.
GO ?= go
REFRAIN_EDITORS_CACHE ?= $(HOME)/.cache/refrain-editors
export REFRAIN_EDITORS_CACHE

# `make vsix` takes TARGET (a VS Code platform such as darwin-arm64), SERVER (a built
# server to pack; by default one is built for TARGET), OUT and VERSION.
HOST := $(subst windows,win32,$(shell $(GO) env GOHOSTOS))-$(subst amd64,x64,$(shell $(GO) env GOHOSTARCH))
TARGET ?= $(HOST)
OUT ?= ../dist/refrain-$(TARGET).vsix
SERVER ?= build/$(TARGET)/refrain

# Debian's Neovim is the oldest that the plugin supports.
NVIMS ?= /usr/bin/nvim "$(REFRAIN_EDITORS_CACHE)/nvim-0.11/bin/nvim" "$(REFRAIN_EDITORS_CACHE)/nvim-0.12/bin/nvim"

HOST_SERVER := build/$(HOST)/refrain
MODULES := vscode/node_modules/.package-lock.json

# VS Code's built-in extensions try the network, so its tests get a loopback of their own and no more.
UNSHARE = unshare --net $(if $(filter 0,$(shell id -u)),,--map-root-user)
VSCODE_TEST = VSIX=$(abspath build/test.vsix) REFRAIN=$(abspath $(HOST_SERVER)) \
	$(UNSHARE) sh -c 'ip link set lo up && exec "$$@"' sh \
	timeout --foreground 1800 "$(REFRAIN_EDITORS_CACHE)/code-server/node/bin/node" vscode/test/main.mts

.PHONY: test test-nvim test-recipes test-vscode screenshot lint vsix clean FORCE
.NOTPARALLEL:

test: test-nvim test-recipes test-vscode

# ONLY=word runs the tests whose names contain it. Without the cquit, a Lua error would hang Neovim.
test-nvim: $(HOST_SERVER)
	for nvim in $(NVIMS); do \
		REFRAIN=$(abspath $<) timeout --foreground 900 "$$nvim" --headless --clean -n \
			-c 'luafile nvim/test/main.lua' -c 'cquit 2' </dev/null || exit; \
	done

test-recipes: $(HOST_SERVER)
	REFRAIN=$(abspath $<) ./test-recipes

test-vscode: build/test.vsix
	$(VSCODE_TEST)

screenshot: build/test.vsix
	ONLY='the README' $(VSCODE_TEST)
	mkdir -p ../docs/images
	cp vscode/test-results/readme.png ../docs/images/vscode.png

lint: $(MODULES)
	cd vscode && npm run --silent lint
	cd nvim && luacheck --quiet --no-color . ../../lua ../../plugin

vsix: $(SERVER) $(MODULES)
	vscode/pack $(TARGET) "$(SERVER)" "$(OUT)" $(VERSION)

build/test.vsix: $(HOST_SERVER) $(MODULES)
	vscode/pack $(HOST) $< $@

build/%/refrain: FORCE
	CGO_ENABLED=0 \
	GOOS=$(subst alpine,linux,$(subst win32,windows,$(word 1,$(subst -, ,$*)))) \
	GOARCH=$(subst armhf,arm,$(subst x64,amd64,$(word 2,$(subst -, ,$*)))) \
	$(GO) build -trimpath -o $@ ../cmd/refrain

$(MODULES): vscode/package-lock.json
	cd vscode && npm ci --no-audit --no-fund

clean:
	rm -rf build vscode/dist vscode/test-results
