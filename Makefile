# Each target installs the tools that it lacks; scripts/need says how.

# sudo resets PATH and HOME, which hides a Rust that rustup installed for the calling user.
ifeq ($(shell command -v cargo),)
RUST_USER_HOME := $(shell for home in "$$HOME" ~$(SUDO_USER); do \
	test -x "$$home/.cargo/bin/cargo" && echo "$$home" && break; done)
ifneq ($(RUST_USER_HOME),)
export PATH := $(RUST_USER_HOME)/.cargo/bin:$(PATH)
export RUSTUP_HOME ?= $(RUST_USER_HOME)/.rustup
endif
endif

# Last, so that the venv adds tools and hides none.
export PATH := $(PATH):$(CURDIR)/.venv/bin

# make 4.3 looks a simple command up in the PATH that it started with; `env` uses the new one.
CARGO := env cargo
XTASK := $(CARGO) run --locked --package xtask
CHECKED_IN := generated/dialsort_k16_u1024

.PHONY: test test-all bench performance sweep prove mutate memcheck litex flights lint generated test-install

# Every engine and command.
test:
	@scripts/need cargo g++ verilator iverilog yosys tcl
	$(CARGO) test --locked

# Those, and the tests that take longer or need more tools. The ones in modules named `long` are
# left to `make sweep`, and the proofs' to `make prove`.
test-all: test
	@scripts/need ghdl venv xrt chromium converters
	$(CARGO) test --locked --test commands --test cores --test folder -- --ignored --skip long::
	$(CARGO) test --locked --package xtask

# The long checks: the widest designs, netlists, random designs and their promises, a route on each
# board that open tools know, and a slice of 2^32 keys, which needs 9 GB.
# Then the paper's configurations, whose rates go into docs/storage.md.
# The last line reports what the largest `gen` and a long `sim` take.
sweep:
	@scripts/need cargo g++ verilator yosys time venv
	$(CARGO) test --locked --no-fail-fast --lib --test cores --test folder -- --ignored long::
	$(XTASK) -- paper
	$(CARGO) build --locked
	@scripts/footprint "$${CARGO_TARGET_DIR:-target}/debug/dialsort"

# Synthesizes and routes a range of designs, rewrites docs/performance.md and checks its targets.
# PARTS=frames, for one, measures only that part.
performance:
	@scripts/need cargo g++ verilator iverilog yosys venv
	$(XTASK) -- performance $(PARTS)

# Times the software sorter against Rust and C++ peers, and rewrites docs/software.md.
bench:
	@scripts/need cargo g++ sorters
	$(XTASK) --release -- bench

# Every formal check, on freshly generated RTL; docs/verification.md says what they show.
prove:
	@scripts/need cargo yosys
	$(CARGO) test --locked --no-fail-fast --test proofs -- --include-ignored

# Runs the contract suite on seeded faults, rewrites docs/mutation.md and checks the score.
mutate:
	@scripts/need cargo g++ verilator yosys
	$(XTASK) -- mutate

# The stable sort's tests under valgrind, which fails them on a stray access or a leak.
# The test harness leaves a thread's handle "possibly lost", so only definite leaks count.
VALGRIND := valgrind --quiet --error-exitcode=1 --leak-check=full --show-leak-kinds=definite \
	--errors-for-leak-kinds=definite
memcheck:
	@scripts/need cargo valgrind
	$(CARGO) test --locked --lib --config 'target."cfg(all())".runner="$(VALGRIND)"' \
		-- --include-ignored sort::stable::

# A RISC-V in LiteX's simulator runs the C driver, and its histograms must equal NumPy's.
litex:
	$(MAKE) -C examples/litex

# The kernel sorts a real table, which pip fetches, and its row numbers must equal NumPy's.
flights:
	$(MAKE) -C examples/flights

lint:
	@scripts/need cargo rustfmt clippy verilator git venv
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	$(CARGO) clippy --locked --lib --no-default-features -- -D warnings
	cd $(CHECKED_IN) && verilator --lint-only -Wall -f dialsort.f
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	git ls-files -z --cached --others --exclude-standard '*.py' ':!tests' | \
		xargs -0 -r .venv/bin/mypy --strict --cache-dir target/mypy

# Refreshes the checked-in design after a change to the generator or its templates.
generated:
	@scripts/need cargo
	$(CARGO) run --locked -- gen --lanes 16 --universe 1024 --out $(CHECKED_IN)

test-install:
	@scripts/need cargo git g++ verilator
	scripts/test-install
