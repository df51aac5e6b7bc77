PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode
PYTEST := pytest -n 2 --dist loadfile --no-loadscope-reorder --nbval-lax --nbval-current-env
LOWEST := .venv/lowest
PLATFORMS := x86_64-manylinux_2_28 aarch64-manylinux_2_28 x86_64-pc-windows-msvc \
	x86_64-apple-darwin aarch64-apple-darwin

.PHONY: book lab test test-quick test-lowest lint bench pins check-pins check-links clean

book: .venv/installed
	$(BIN)/epicore book

lab: .venv/installed
	$(BIN)/jupyter lab --ServerApp.root_dir=. --LabApp.default_url=/lab/tree/notebooks $(ARGS)

test: lint
	$(BIN)/$(PYTEST) notebooks tests

# Skips each test that runs a notebook or starts a program, as building the book does.
test-quick: lint
	$(BIN)/pytest -n 2 --dist worksteal -r fE --quick tests

# Numba keeps one version's compiled code in a folder, so this environment has its own.
test-lowest: $(LOWEST)/installed
	NUMBA_CACHE_DIR=$(CURDIR)/$(LOWEST)/numba $(LOWEST)/bin/$(PYTEST) $(or $(ARGS),tests notebooks)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/installed
	$(INSTALL) --constraint requirements.txt --requirement pyproject.toml --extra bench
	$(BIN)/python -m benchmarks $(ARGS)

pins: $(BIN)/uv
	$(BIN)/uv pip compile --quiet pyproject.toml --extra book --extra dask --extra lab \
		--extra parquet --extra test \
		--universal --python-version 3.11 --no-header --no-annotate --output-file requirements.txt
	$(MAKE) check-pins

# Every pin has a wheel, so that nobody needs a compiler. This asks the package index.
check-pins: $(BIN)/uv
	for platform in $(PLATFORMS); do for version in 3.11 3.12 3.13; do \
		echo "$$platform, Python $$version"; \
		$(BIN)/uv pip install --quiet --dry-run --python $(BIN)/python --target .venv/empty \
			--python-platform $$platform --python-version $$version --only-binary :all: \
			--requirement requirements.txt || exit 1; \
	done; done

# Follows each of the book's links to another site.
check-links: .venv/installed
	$(BIN)/jupyter-book build . --builder linkcheck --path-output _build/links

clean:
	rm -rf _build

$(BIN)/uv:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv

.venv/installed: requirements.txt pyproject.toml | $(BIN)/uv
	$(INSTALL) --requirement requirements.txt --editable .
	touch $@

# What pyproject.toml names is held at its lower bound. The test tools, and all else, are the newest.
$(LOWEST)/installed: pyproject.toml | $(BIN)/uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(LOWEST)
	$(BIN)/uv pip compile --quiet pyproject.toml --extra book --extra dask --extra parquet \
		--python $(LOWEST)/bin/python --no-deps --resolution lowest-direct --no-annotate \
		--output-file $(LOWEST)/bounds.txt
	$(BIN)/uv pip install --quiet --python $(LOWEST)/bin/python --compile-bytecode \
		--requirement $(LOWEST)/bounds.txt --editable '.[test]'
	touch $@
