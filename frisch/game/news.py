"""A few lines on why things moved in a year."""

from collections.abc import Iterator

from frisch.game import consumers, industry
from frisch.game.activity import Activity
from frisch.game.economy import Year
from frisch.game.rationing import rationed

_INPUTS = {"labour": "workers", "raw": "raw materials", "components": "components"}
_NOTABLE_WEATHER, _NOTABLE_MOVE, _NEARLY_FULL, _NEAR_UPHEAVAL = 0.025, 0.01, 0.97, 0.01


def news(year: Year, before: Year) -> list[str]:
    did = year.did
    return [
        *_politics(year),
        _output(year, before),
        *_weather(did),
        _prices(year, before),
        *(reason for _, reason in rationed(did)),
        *_industry(did),
        *_bank(did),
        *_payments(year),
    ]


def _moved(change: float) -> str:
    return "hardly moved" if abs(change) < 0.0005 else f"{'rose' if change > 0 else 'fell'} by {abs(change):.1%}"


def _politics(year: Year) -> Iterator[str]:
    parameters, inequality = year.did.parameters, year.end.memory.inequality
    if year.did.last.upheaval_ahead:
        yield f"Upheaval cost {parameters.upheaval_loss:.0%} of all output, frightened investors and forced up wages."
    if year.end.upheaval_ahead:
        yield (
            f"Inequality has averaged over {parameters.tolerance:.0%} for two years, and strikes and riots break out. "
            "Next year's output will suffer."
        )
    elif inequality > parameters.tolerance - _NEAR_UPHEAVAL:
        yield f"Unrest is growing: inequality is {inequality:.1%}, and upheaval starts at {parameters.tolerance:.0%}."


def _output(year: Year, before: Year) -> str:
    def sectors(did: Activity) -> dict[str, float]:
        food, raw = did.harvest
        return {"food": food, "raw materials": raw, "textiles": did.mills.output, "machines": did.works.output}

    new, old = sectors(year.did), sectors(before.did)
    moves = [
        f"{name} {new[name] / old[name] - 1:+z.1%}" if old[name] > 1 else f"{name} from nothing to {new[name]:,.0f}"
        for name in new
    ]
    return f"Real GDP {_moved(year.end.memory.growth)}: {', '.join(moves)}."


def _weather(did: Activity) -> Iterator[str]:
    food, raw = (did.parameters.weather * draw for draw in (did.luck.food, did.luck.raw))
    if max(abs(food), abs(raw)) >= _NOTABLE_WEATHER:
        kind = "good" if min(food, raw) > 0 else "bad" if max(food, raw) < 0 else "mixed"
        yield (
            f"The weather was {kind}: it changed the food harvest by {food:+z.1%} and the raw material crop by "
            f"{raw:+z.1%}."
        )


def _prices(year: Year, before: Year) -> str:
    did, markets, old = year.did, year.did.markets, before.did.markets
    if markets.food_price > did.decided.food_price:
        why = "the stocks were too small to hold it at the intervention price"
    elif markets.released > 0:
        why = f"{markets.released:,.0f} thousand tons from the stocks held it at the intervention price"
    else:
        why = "the harvest alone kept it below the intervention price"
    now, then = ((1 + each.decided.purchase_tax) * each.markets.textile_price for each in (did, before.did))
    queues = markets.textile_price >= consumers.MOST_TEXTILE_RISE * old.textile_price
    return (
        f"Prices {_moved(year.end.memory.inflation)}. The price of food "
        f"{_moved(markets.food_price / old.food_price - 1)}: "
        f"{why}. That of textiles in the shops {_moved(now / then - 1)}{', and there were queues' * queues}."
    )


def _industry(did: Activity) -> Iterator[str]:
    for name, made in (("The textile mills", did.mills), ("Machine building", did.works)):
        if made.capacity_use < _NEARLY_FULL:
            yield f"{name} ran at {made.capacity_use:.0%} of capacity, for lack of {_INPUTS[made.bottleneck]}."
    if (idle := did.for_works.labour - did.works.used.labour) > 0.15 * did.for_works.labour:
        yield f"In machine building, {idle:,.0f} thousand workers were paid but had nothing to do."
    if (late := industry.delayed_share(did.state_investment, did.last.people.trained)) > 0.1:
        yield f"For lack of trained staff, {late:.0%} of the state's new plant will come on stream a year late."
    if did.wages.rural > (1 + _NOTABLE_MOVE) * did.going_wages.rural:
        yield "Farmers ran out of workers, and bid up the rural wage."


def _bank(did: Activity) -> Iterator[str]:
    gap = did.sales.price / did.machine_cost - 1
    if did.sales.unsold > _NOTABLE_MOVE * did.machine_supply:
        yield f"Even at half price, {did.sales.unsold:,.0f} thousand machines found no buyer."
    elif abs(gap) > 0.1:
        limit, side = ("highest", "above") if gap > 0 else ("lowest", "below")
        yield f"At its {limit} interest rate, the bank sold machines {abs(gap):.0%} {side} the cost of imported ones."
    if (unsold := did.last.stocks.land - did.farms.new_land) > 0.1 * did.last.stocks.land + 1:
        yield f"Farmers found land too dear, and left {unsold:,.0f} thousand acres unsold."


def _payments(year: Year) -> Iterator[str]:
    did, finance, stocks = year.did, year.did.finance, year.end.stocks
    if finance.arrears:
        yield f"The country could not pay {finance.arrears:,.0f} million dollars of debt service. It becomes hard debt."
    if finance.hard >= 0.5:
        yield (
            f"Only {did.world.soft_aid:,.0f} million dollars of soft aid were on offer, so {finance.hard:,.0f} million "
            f"were borrowed at {finance.hard_rate:.1%}."
        )
    if stocks.raw > max(did.last.stocks.raw, 0.25 * did.harvest[1]):
        yield (
            f"The world could not take all the raw materials, and the board's stocks rose to {stocks.raw:,.0f} "
            "thousand tons."
        )
    change = year.end.abroad.reserves - did.last.abroad.reserves
    yield (
        f"Exports earned {year.accounts.exports:,.0f} million dollars and imports cost {year.accounts.imports:,.0f}. "
        f"With aid and debt service, reserves {'rose' if change > 0 else 'fell'} to {year.end.abroad.reserves:,.0f}."
    )
