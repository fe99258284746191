"""What a quotient, a root or an inequality costs, beside the same system with one more variable."""

import time

import magyari


def katsura(n):
    def at(i):
        return f"u{abs(i)}" if abs(i) <= n else "0"

    sums = [" + ".join(f"{at(i)}*{at(m - i)}" for i in range(-n, n + 1)) + f" - u{m}" for m in range(n)]
    return sums, " + ".join(map(at, range(-n, n + 1)))


def seconds(equations):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        magyari.solve(equations)
        times.append(time.perf_counter() - start)
    return min(times)


def main():
    print(
        "| system | with | as written (s) | with a variable (s) | ratio |\n| --- | --- | ---: | ---: | ---: |"
    )
    for n in (4, 6, 7):
        sums, total = katsura(n)
        pairs = {
            "a quotient": ([f"{total} = 1/(u0 + 2)"], [f"{total} = w", "w*(u0 + 2) = 1"]),
            "sqrt(2)": ([f"{total} = sqrt(2)"], [f"{total} = w", "w^2 = 2"]),
            "a root of unknowns": ([f"{total} = sqrt(u1 + 2)"], [f"{total} = w", "w^2 = u1 + 2"]),
            "an inequality": ([f"{total} = 1", "u1 > u2"], [f"{total} = 1", "w = u1 - u2"]),
        }
        for name, (written, plain) in pairs.items():
            first, second = seconds(sums + written), seconds(sums + plain)
            print(f"| Katsura {n} | {name} | {first:.3f} | {second:.3f} | {first / second:.2f} |", flush=True)


if __name__ == "__main__":
    main()
