"""A long haul's costs, as a dispatcher reads them."""


def money(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 100 else f"{cost:.1f}".removesuffix(".0")


def cost_words(shuttles: float, lateness: float) -> str:
    """`shuttle cost +5, late cost −1`, and empty where neither changes."""
    changes = {"shuttle cost": shuttles, "late cost": lateness}
    return ", ".join(
        f"{name} {'+' if change > 0 else '−'}{money(abs(change))}"
        for name, change in changes.items()
        if abs(change) >= 0.05
    )
