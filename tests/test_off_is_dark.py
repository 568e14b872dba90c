"""Whatever was done to a display or a chain: off is dark, and a snapshot returns."""

from contextlib import suppress
from functools import partial
from random import Random

from PIL import Image
import pytest

from custom_components.led_driver.hardware import Hardware
from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.leds.chips import CHIPS
from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
from tests.forms import INTEGRATION, Flow
from tests.kernel.sync import SyncWire

ROUNDS = 20
STILL = {None, "off", "pages", "text", "image", "pixels"}
# A scene knows such a picture only by its kind, so a later one takes its place.
KIND_OF = {
    "show_text": "text",
    "show_image": "image",
    "set_pixels": "pixels",
    "set_progress": "progress",
    "play_pattern": "pattern",
}


def steps(chance, effects, folder):
    """Return one of each action. The card paints, sends and clears by these too."""
    color = {"rgb_color": chance.choice([(255, 0, 0), (0, 90, 255), (255, 255, 255)])}
    look = color | {"brightness": chance.choice([255, 120])}
    repeats = {
        "cycles": chance.randrange(2),
        "end": chance.choice(["restore", "on", "off"]),
    }
    timed = chance.choice([{}, {"duration": 3}])
    effect, word = {"effect": chance.choice(effects)}, chance.choice("1234")
    name = {"name": chance.choice(["One", "Two"])}
    return [
        ("alert", look | timed | chance.choice([effect, {"text": word}])),
        ("breathe", look | repeats),
        ("clear_alert", {}),
        ("delete_effect", name),
        ("next_page", {}),
        ("play_effect", effect | timed),
        ("play_pattern", repeats | {"steps": [look | {"hold": 1}, {"fade": 1}]}),
        ("remove_page", {}),
        ("save_effect", name),
        ("self_test", {}),
        ("set_page", {"page_id": "a", "text": word}),
        ("set_pixels", {"pixels": [look | {"leds": word}]}),
        ("set_progress", color | timed | {"percent": chance.randrange(101)}),
        ("show_image", repeats | {"image": str(folder / f"{word}.png")}),
        ("show_text", look | repeats | {"text": word}),
        ("light.turn_on", {}),
        ("light.turn_on", look | {"transition": chance.randrange(2)}),
        ("light.turn_on", look | effect),
        ("light.turn_on", {"effect": "pages"}),
        ("light.turn_on", {"flash": "short"}),
        ("light.turn_off", {"transition": chance.randrange(2)}),
        ("notify.send_message", {"message": word}),
    ]


def test_every_action_is_among_the_steps(tmp_path):
    actions = {action for action, _ in steps(Random(0), ["blink"], tmp_path)}
    assert actions >= load_yaml_dict(INTEGRATION / "services.yaml").keys()


@pytest.fixture(params=["own light", "main light", "rgb_matrix_13x9", "backpack_16x8"])
async def display(request, rig, folder, freezer):
    for number in range(1, 5):
        Image.new("RGB", (number, 4), "lime").save(folder / f"{number}.png")
    assert await async_setup_component(rig.hass, "scene", {})
    if request.param in BOARDS:
        board, key = await rig.add(request.param), "all"
    else:
        board = await rig.add("pixels", count=80)
        is_main = request.param == "main light"
        key = await board.add("display", {"width": 16}, name="Sign", is_main=is_main)
    board.key = "all" if request.param != "own light" else key
    flow = await Flow.subentry(rig.hass, board.entry, "page")
    await (await flow.submit(content="template")).submit_as_shown(text="HI")
    await rig.settle()
    await rig.move(board.device_id, "Hall")
    board.chance = Random(request.param)
    return board


@pytest.fixture
def use(rig, display, folder, crash, wait):
    """Do a few things at random. Return the names of the actions."""
    chance, light = display.chance, display.entity(display.key)
    effects = [x for x in display.attribute("effect_list", display.key) if x != "clock"]

    async def use(targets):
        done = []
        for _ in range(chance.randint(1, 4)):
            action, data = chance.choice(steps(chance, effects, folder))
            target = chance.choice(targets) or {"entity_id": light}
            if action == "notify.send_message":
                target = {
                    "entity_id": display.entity(f"{display.key}_message", "notify")
                }
            with suppress(ServiceValidationError):
                await rig.call(action, **target, **data)
                done.append(action)
            match chance.randrange(12):
                case 0:
                    await display.reload()
                case 1:
                    await rig.poll()  # Long enough for the store to be written.
                    await crash(display)
                case 2 | 3:
                    await wait(2)
        return done

    return use


async def test_a_display_that_the_card_has_turned_off_is_dark(
    rig, display, use, hass_ws_client
):
    card = await hass_ws_client(rig.hass)

    async def tap():
        light = display.entity(display.key)
        await card.send_json_auto_id({"type": "led_driver/toggle", "entity_id": light})
        assert (await card.receive_json())["success"]
        await rig.settle()

    others = [{"area_id": "hall"}, {"entity_id": display.entity("all")}]
    was_lit = 0
    for _ in range(ROUNDS):
        done = await use([None, None, *others])
        await rig.call("clear_alert", area_id="hall")
        was_lit += any(display.light())
        if display.state(display.key).state == "off":
            await tap()
        await tap()
        assert not any(display.light()), done
        await rig.advance(20)
        assert not any(display.light()), done
    assert was_lit > ROUNDS / 3


async def test_a_snapshot_gives_back_what_it_showed(rig, display, use, wait):
    async def at_rest():
        await display.call("clear_alert", display.key)
        await display.call("remove_page", display.key)
        await rig.advance(12, step=4)
        await wait(1)
        state = display.state(display.key)
        look = [state.attributes.get(x) for x in ("effect", "brightness", "rgb_color")]
        return state.state, *look, display.light() if look[0] in STILL else None

    compared = set()
    for _ in range(ROUNDS):
        await use([None])
        before = await at_rest()
        light = display.entity(display.key)
        await rig.call("scene.create", scene_id="before", snapshot_entities=[light])
        done = await use([None])
        if before[1] in map(KIND_OF.get, done) or (
            before[1] in ("One", "Two") and {"save_effect", "delete_effect"} & {*done}
        ):
            continue
        await rig.call("scene.turn_on", entity_id="scene.before")
        assert await at_rest() == before, done
        compared.add(before[1])
    assert len(compared) > 4


class Outages:
    """One entry whose chips come and go, while its user does things at random."""

    def __init__(self, rig, chip, seed):
        self.rig, self.chance = rig, Random(f"{chip} {seed}")
        self.places = list((BOARDS.get(chip) or CHIPS[chip]).addresses[:4])
        self.can_sync = chip == "aip3333"
        self.wire = SyncWire(rig.bus)
        self.done = []
        for address in self.places[2:]:
            rig.plug(chip, address)
        self.board = rig.prepare(
            chip,
            address=self.places[0],
            more_addresses=self.places[1:2],
            synced=self.can_sync,
        )

    def lit(self):
        return {x for x in self.places if any(self.rig.bus.devices[x].light())}

    async def step(self):
        steps = [self.command, self.outage] * 3 + [self.reconfigure] * 2
        steps += [self.board.reload, self.rig.poll, self.rig.restart, self.toggle]
        step = self.chance.choice(steps)
        self.done.append(step.__name__)
        await step()
        assert self.wire.fights == [], self.done

    async def command(self):
        effect = self.chance.choice(["off", "breathe", "blink"])
        action = self.chance.choice(
            [
                self.board.off,
                partial(self.board.on, effect=effect, brightness=255),
                partial(self.board.on, brightness=90),
                partial(self.board.master, self.chance.choice([0, 100, 100])),
            ]
        )
        if self.board.entry.state is ConfigEntryState.LOADED:
            with suppress(HomeAssistantError):
                await action()
            await self.rig.advance(0.7)

    async def outage(self):
        address = self.chance.choice(self.places)
        self.rig.bus.silent ^= {address}
        self.done.append(sorted(map(hex, self.rig.bus.silent)))
        if self.chance.random() < 0.2:
            self.rig.bus.devices[address].power_cycle()

    async def toggle(self):
        await self.board.disable(disabled=not self.board.entry.disabled_by)

    async def reconfigure(self):
        chance = self.chance
        addresses = chance.sample(self.places, chance.randint(1, len(self.places)))
        synced = self.can_sync and chance.random() < 0.8
        flow = await self.board.try_chips(*addresses, synced=synced)
        self.done.append((*map(hex, addresses), synced))
        if chance.random() < 0.3:
            await self.outage()
        if "menu_options" in flow.result and chance.random() < 0.7:
            await self.rig.accept(flow)
        elif chance.random() < 0.3:
            await self.rig.restart()
        else:
            self.rig.hass.config_entries.flow.async_abort(flow.result["flow_id"])
            await self.rig.settle()

    async def bring_all_back(self):
        """Let all answer, and agree to turn off those that cannot be identified."""
        self.rig.bus.silent.clear()
        for address, issue in self.rig.left_lit().items():
            if issue.translation_key == "unidentified_chip":
                await self.rig.fix(address, "turn_off")

    async def require_dark(self):
        """A lit chip is the entry's or is named, and off is dark once all answer."""
        rig, entry = self.rig, self.board.entry
        own = [] if entry.disabled_by else Hardware(entry.data).addresses
        assert self.lit() <= {*own, *rig.left_lit()}, self.done
        await self.bring_all_back()
        await rig.poll(2)
        if entry.state is not ConfigEntryState.LOADED:
            await self.board.disable(disabled=False)
            await self.board.reload()
        await self.board.off()
        for _ in range(3):
            await rig.advance(0.7)
            assert (self.lit(), rig.left_lit()) == (set(), {}), self.done
        is_giving = self.can_sync and entry.data.get("synced")
        await self.board.master(100)
        await self.board.on(effect="off")
        assert self.wire.givers == [entry.data["address"]] * bool(is_giving), self.done
        assert self.wire.fights == [], self.done


@pytest.mark.parametrize(
    ("chip", "seed"),
    [
        *(("aip3333", seed) for seed in range(3)),
        *((chip, 0) for chip in ("et6038", "et6141", "et6296y", "backpack_16x8")),
    ],
)
async def test_chains_end_dark_after_outages_and_reconfigures(rig, chip, seed):
    run = Outages(rig, chip, seed)
    await rig.start(run.board)
    for _ in range(3):
        for _ in range(8):
            await run.step()
        await run.require_dark()
    await run.outage()
    await run.board.delete()
    assert run.lit() <= rig.left_lit().keys(), run.done
    await run.bring_all_back()
    await rig.poll()
    assert (run.lit(), run.wire.givers, rig.left_lit()) == (set(), [], {}), run.done
    assert [x for chip in rig.bus.devices.values() for x in chip.complaints] == []
