"""The intents, as a language model finds and calls them."""

import pytest

from custom_components.led_driver.llm import async_get_tools
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er, intent, llm
from homeassistant.setup import async_setup_component

SHOW, CLEAR = "led_driver__LedDriverShowMessage", "led_driver__LedDriverClearAlerts"


class Assistant:
    def __init__(self, rig):
        self.rig = rig
        self.device_id = None

    async def api(self):
        context = llm.LLMContext(
            "test", Context(), "en", "conversation", self.device_id
        )
        return await llm.async_get_api(self.rig.hass, "assist", context)

    async def tools(self):
        tools = (await self.api()).tools
        return {x.name for x in tools if x.integration == "led_driver"}

    async def call(self, tool, **arguments):
        """Return the entities that it is told were acted on."""
        api = await self.api()
        result = await api.async_call_tool(llm.ToolInput(tool, arguments))
        await self.rig.settle()
        targets = result.data["data"]["success"]
        assert {x["type"] for x in targets} == {"entity"}
        return [x["id"] for x in targets]

    async def refusal(self, tool, **arguments):
        with pytest.raises(intent.MatchFailedError) as caught:
            await self.call(tool, **arguments)
        return caught.value.result.no_match_reason.name

    def hide(self, entity_id):
        async_expose_entity(self.rig.hass, "conversation", entity_id, False)


@pytest.fixture
async def assistant(rig):
    for domain in ("homeassistant", "intent", "llm"):
        assert await async_setup_component(rig.hass, domain, {})
    return Assistant(rig)


async def test_tools_are_offered_for_exposed_lights(assistant, matrix):
    board = await matrix()
    assert await assistant.tools() == {SHOW, CLEAR}
    assistant.hide(board.entity(board.key))
    assert await assistant.tools() == {CLEAR}
    assistant.hide(board.entity("all"))
    assert await assistant.tools() == set()


async def test_other_apis_get_no_tools(rig, assistant, digits):
    context = (await assistant.api()).llm_context
    assert async_get_tools(rig.hass, context, "other") is None


async def test_show_message(assistant, digits):
    clock = digits.entity(digits.key)
    assert await assistant.call(SHOW, message="12", name=" clock", area="") == [clock]
    assert sorted(filter(None, digits.segments())) == ["abdeg", "bc"]
    assert await assistant.refusal(SHOW, message="12", name="Lamp") == "NAME"
    with pytest.raises(intent.IntentHandleError, match="characters"):
        await assistant.call(SHOW, message="1" * 10_000)


async def test_which_display_is_meant(rig, assistant, digits, matrix):
    board = await matrix()
    clock, sign = digits.entity(digits.key), board.entity(board.key)
    await rig.move(board.device_id, "Hall")
    assert await assistant.refusal(SHOW, message="1") == "MULTIPLE_TARGETS"
    assert await assistant.call(SHOW, message="1", area="hall") == [sign]
    assistant.device_id = board.device_id
    assert await assistant.call(SHOW, message="1") == [sign]
    assistant.hide(sign)
    assert await assistant.refusal(SHOW, message="1", name="Sign") == "ASSISTANT"
    assert await assistant.call(SHOW, message="1") == [clock]


async def test_a_grid_leaves_messages_to_its_displays(rig, assistant):
    board = await rig.add("aip3333")
    key = await board.add("display", name="Clock", kind="digits", leds="1-32")
    assert await assistant.call(SHOW, message="1") == [board.entity(key)]
    assert await assistant.call(SHOW, message="1", name="aip3333") == [
        board.entity("all")
    ]
    er.async_get(rig.hass).async_update_entity(
        board.entity(f"{key}_message", "notify"),
        disabled_by=er.RegistryEntryDisabler.USER,
    )
    assert await assistant.refusal(SHOW, message="1") == "DOMAIN"


async def test_a_display_that_is_away_is_no_success(rig, assistant, digits):
    await rig.unload_all()
    with pytest.raises(intent.IntentHandleError, match=digits.entity(digits.key)):
        await assistant.call(SHOW, message="1")


async def test_clear_alerts(rig, assistant):
    board = await rig.add("et6038", lights={"Door": "1", "Gate": "2", "Safe": "3"})
    rig.hass.states.async_set("light.foreign", "on")
    await board.call("alert", [board.named(x) for x in ("Door", "Gate", "Safe")])
    assistant.hide(board.entity(board.named("Safe")))
    assert await assistant.refusal(CLEAR, name="Safe") == "ASSISTANT"
    await assistant.call(CLEAR, name="Door")
    assert board.lit() == {2: 255, 3: 255}
    assert "light.foreign" not in await assistant.call(CLEAR)
    assert board.lit() == {3: 255}
