# Each target installs what it needs. Node 20.12 or later (not 21) must be there, and Terraform for those that run it.
RUN := npx --no-install
PACKAGES := node_modules/.package-lock.json

.PHONY: build demo test coverage lint format docs check-docs audit release test-release test-workflows test-presets test-opentofu test-template test-windows namespace test-cdktf bench clean

build: $(PACKAGES)
	$(RUN) tsx scripts/build/main.ts

$(PACKAGES): package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

demo: build
	@$(RUN) tsx scripts/demo.ts

test: build
	$(RUN) vitest run --project source $(ONLY)

coverage: build
	$(RUN) vitest run --project source --coverage $(or $(ONLY),test/unit)

lint: build
	$(RUN) biome check --error-on-warnings .
	$(RUN) tsc

format: $(PACKAGES)
	$(RUN) biome check --write .

docs: build
	$(RUN) tsx scripts/docs/main.ts

check-docs: build
	$(RUN) tsx scripts/docs/main.ts --check

# Any advisory against what is shipped fails, and so does a grave one against a tool.
audit: $(PACKAGES)
	npm audit --omit=dev
	npm audit --audit-level=high
	npm audit signatures

release: build
	$(RUN) tsx scripts/release/main.ts

test-release: build
	.ci/packages git gnupg unzip busybox-static qemu-user-static strace
	$(RUN) vitest run --project release $(ONLY)

test-workflows: $(PACKAGES)
	.ci/packages shellcheck
	$(RUN) vitest run --project workflows

test-presets: build
	.ci/packages hiera ruby-deep-merge iproute2
	$(RUN) vitest run --project tools

test-opentofu: build
	tofu=$$($(RUN) tsx scripts/docs/opentofu.ts) && "$$tofu" version && TF_ACC_TERRAFORM_PATH=$$tofu \
	  $(RUN) vitest run --project source $(addprefix acceptance/,docs guide-errors examples recipes secrets-guide data-sources)

test-template: build
	.ci/packages git pre-commit shellcheck busybox-static
	cd test/template && npm ci --ignore-scripts --no-audit --no-fund
	$(RUN) vitest run --project template $(ONLY)

test-windows: build
	.ci/packages wine wine64 iproute2 binutils-mingw-w64-x86-64
	PLATFORMS=windows_amd64 $(RUN) tsx scripts/release/main.ts
	DEEPMERGE_PROVIDER_DIR=build/release/windows_amd64 scripts/under-wine.sh $(RUN) vitest run --project executable

namespace: build
	$(RUN) tsx scripts/docs/namespace.ts "$(NAME)"
	$(RUN) tsx scripts/docs/main.ts

test-cdktf: build
	cd examples/cdktf && npm ci --ignore-scripts --no-audit --no-fund
	cd examples/cdktn && npm ci --ignore-scripts --no-audit --no-fund
	$(RUN) vitest run --project cdktf

bench: build
	$(RUN) tsx scripts/bench/main.ts

clean:
	rm -rf build dist src/*/generated
