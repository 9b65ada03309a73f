GO ?= go
GOLANGCI_LINT ?= golangci-lint
BINARY := bin/refrain$(shell $(GO) env GOEXE)

.PHONY: build demo test soak test-race test-tools test-editors lint lint-page self-check install bench vsix dist clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o $(BINARY) ./cmd/refrain

# DIR=~/book checks your own text instead of the sample.
demo: build
	@sh scripts/demo $(BINARY) "$(DIR)"

test:
	$(GO) test ./...

test-race:
	$(GO) test -race ./...

# Adds the tests that need other programs; .ci/run lists them.
test-tools:
	ONLY=dna scripts/fetch-corpora $(if $(REFRAIN_CORPORA),"$(REFRAIN_CORPORA)")
	$(GO) test -tags tools ./...

soak:
	$(GO) test -race ./lsp -run Soak -soak 10m -timeout 20m

test-editors:
	$(MAKE) -C editors test

lint:
	$(GO) vet -tags tools ./...
	$(GOLANGCI_LINT) run

lint-page:
	cd cmd/refrain/internal/page && npm ci --no-audit --no-fund && npm run lint

self-check: build
	$(BINARY) check

install:
	CGO_ENABLED=0 $(GO) install -trimpath ./cmd/refrain

# BENCH="-against old/refrain -only typing" compares two builds in one part.
# BENCH="-git-clone ~/src/git" adds the rows for history.
bench:
	$(GO) run ./bench $(BENCH)

vsix:
	$(MAKE) -C editors vsix

# TARGETS="linux/amd64" builds only some of the six.
dist:
	scripts/dist $(TARGETS)

clean:
	rm -rf bin dist
