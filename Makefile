# Each target makes its own virtual environment, and builds again when a source has changed.
PYTHON ?= python3
SOURCES := pyproject.toml $(shell find core plugins -type f -not -name '*.pyc' -not -name '*.so')
CLANG ?= clang++-16
TEST := .venv-test/bin
RESULTS := build/bench

.PHONY: demo test lint sanitize mutate test-clang test-arm bench clean

demo: .venv-demo/installed
	.venv-demo/bin/magyari spectrum -q 5 -N 7 --engine janet --converter fglm

test: .venv-test/installed
	$(TEST)/pytest -q -n auto --dist worksteal

lint: .venv-test/installed
	$(TEST)/ruff check
	$(TEST)/ruff format --check
	$(TEST)/mypy
	$(TEST)/lint-imports

# The kernel's tests under AddressSanitizer and UBSan. AVX-512 is emulated, which needs SIMDe's headers.
sanitize: .venv-test/installed
	$(TEST)/pip install -q --no-deps --upgrade --target build/sanitized . \
		-C cmake.build-type=Debug -C cmake.define.MAGYARI_REQUIRE_KERNEL=ON \
		-C cmake.define.MAGYARI_SANITIZE=ON -C cmake.define.MAGYARI_EMULATE_AVX512=ON
	PYTHONPATH=build/sanitized PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
		LD_PRELOAD="$$(c++ -print-file-name=libasan.so) $$(c++ -print-file-name=libstdc++.so)" \
		$(TEST)/pytest -q -n auto --dist worksteal -m kernel --capture=sys

# Switches off each check in turn, and fails if no test notices. FILES and TESTS narrow it to files or folders.
mutate: .venv-test/installed
	$(TEST)/python tools/mutate_checks.py $(FILES) --tests $(TESTS)

test-clang: .venv-test/installed
	CXX=$(CLANG) $(TEST)/pip install -q --no-deps --upgrade --target build/clang . -C cmake.define.MAGYARI_REQUIRE_KERNEL=ON
	PYTHONPATH=build/clang $(TEST)/pytest -q -n auto --dist worksteal -m kernel

test-arm: .venv-test/installed
	tools/test-on-arm $(TEST)/pip tests/core/kernel

# Needs msolve (on PATH or in MAGYARI_MSOLVE), Singular, PHCpack, and a few hours.
bench: .venv-demo/installed
	PATH="$(CURDIR)/.venv-demo/bin:$$PATH" benchmarks/run $(RESULTS)

clean:
	rm -rf build .venv-demo .venv-test .venv-peers

.venv-demo/installed: $(SOURCES)
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install -q --disable-pip-version-check .
	touch $@

.venv-test/installed: $(SOURCES)
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install -q --disable-pip-version-check '.[test,lint]'
	touch $@
