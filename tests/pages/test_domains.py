"""Pages of calendars, players, timers, lists and thermostats, on core's classes."""

from datetime import date, datetime, timedelta
from io import BytesIO

from PIL import Image
import pytest

from homeassistant.components.calendar import CalendarEntity, CalendarEvent
from homeassistant.components.media_player import MediaPlayerEntity
from homeassistant.components.todo import TodoItem, TodoListEntity
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util


def event(title, start, hours=1):
    if isinstance(start, date):
        return CalendarEvent(start, start + timedelta(days=1), title)
    start = datetime.fromisoformat(f"2027-01-{start}+00:00")
    return CalendarEvent(start, start + timedelta(hours=hours), title)


class Calendar(CalendarEntity):
    _attr_should_poll = False

    def __init__(self, *events):
        self.events, self.asked = events, 0

    @property
    def event(self):
        coming = (x for x in self.events if x.end_datetime_local > dt_util.now())
        return next(coming, None)

    async def async_get_events(self, hass, start, end):
        self.asked += 1
        return [x for x in self.events if start < x.end_datetime_local]


WORDS = "Gym", "Bins", "15:00", "9:00", "09:00", "Thu", "Today", "Now", "12:00"


@pytest.mark.parametrize(
    ("events", "said"),
    [
        ([event("Gym", "05 15:00")], ["15:00", "Gym"]),
        ([event("Gym", "05 12:00")], ["Now", "Gym"]),
        ([event("Bins", date(2027, 1, 7))], ["Thu", "Bins"]),
        ([event("Bins", date(2027, 1, 5))], ["Today", "Bins"]),
        # The state tells of the one that lasts all day.
        (
            [event("Bins", date(2027, 1, 5)), event("Gym", "05 15:00")],
            ["15:00", "Gym", "Today", "Bins"],
        ),
        ([event("Gym", "12 15:00")], []),
        ([], []),
    ],
)
async def test_a_calendar_says_what_is_next(desk, events, said):
    await desk.provide(Calendar(*events), "calendar.home")
    await desk.page("entity", entity="calendar.home")
    assert set(await desk.reads(*WORDS)) == set(said)


HOLIDAY = CalendarEvent(date(2027, 1, 1), date(2027, 1, 15), "Ski")
BINS, GYM = event("Bins", date(2027, 1, 5)), event("Gym", "06 15:00")


@pytest.mark.parametrize("others", ["alone", "held", "among others"])
async def test_todays_events_take_turns_with_the_long_one_last(desk, others):
    later = event("Tea", "07 15:00")
    await desk.provide(Calendar(HOLIDAY, BINS, GYM, later), "calendar.home")
    await desk.page("entity", entity="calendar.home")
    if others != "alone":
        await desk.page("template", text="?", seconds=1)
    if others == "held":
        await desk.show("next_page", page_id=1, hold=600)
    seen = await desk.reads("Ski", "Tea", "Gym", "Bins", "?", seconds=24)
    assert seen == ["Bins", *["?"] * (others == "among others"), "Gym", "Ski"]


async def test_events_follow_the_time_zone(rig, desk):
    await desk.provide(Calendar(event("Gym", "05 15:00")), "calendar.home")
    await desk.page("entity", entity="calendar.home")
    for zone, clock in (("Europe/Paris", "16:00"), ("UTC", "15:00")):
        await rig.hass.config.async_update(time_zone=zone)
        await rig.settle()
        assert await desk.reads("15:00", "16:00", seconds=6) == [clock]


async def test_an_event_is_over_in_the_hour_that_autumn_repeats(rig, desk, freezer):
    await rig.hass.config.async_update(time_zone="Europe/Berlin")
    # It ended at the first 02:45, and this is the second 02:15.
    freezer.move_to("2027-10-31 01:15:00+00:00")
    end = datetime.fromisoformat("2027-10-31 00:45:00+00:00")
    calendar = Calendar(CalendarEvent(end - timedelta(hours=2), end, "Gym"))
    await desk.provide(calendar, "calendar.home")
    await desk.page("entity", entity="calendar.home")
    assert await desk.reads("Gym", seconds=6) == []


async def test_a_calendar_goes_on_by_itself_and_is_asked_once_a_day(desk):
    events = event("Gym", "05 15:00"), event("Bins", date(2027, 1, 12))
    calendar = await desk.provide(Calendar(*events), "calendar.home")
    await desk.page("entity", entity="calendar.home")
    await desk.reads(seconds=30)
    assert calendar.asked == 1
    await desk.pass_time(4 * 3600, 3600)
    assert await desk.reads("Gym", "Bins") == []
    await desk.pass_time(8 * 3600, 3600)
    assert await desk.reads("Gym", "Bins") == ["Bins"]
    assert calendar.asked <= 4


async def test_a_calendar_that_is_slow_still_has_its_state(desk, stall):
    calendar = Calendar(event("Gym", "05 15:00"))
    calendar.async_get_events = stall()
    await desk.provide(calendar, "calendar.home")
    await desk.page("entity", entity="calendar.home")
    assert await desk.reads("15:00", "Gym") == ["15:00", "Gym"]


async def test_a_page_with_an_attribute_shows_just_that(desk):
    await desk.provide(Calendar(event("Gym", "20 15:00")), "calendar.home")
    await desk.page("entity", entity="calendar.home", attribute="message")
    assert await desk.reads("15:00", "Gym") == ["Gym"]


class Player(MediaPlayerEntity):
    _attr_should_poll = False
    _attr_state = "playing"
    _attr_media_title, _attr_media_artist = "Song", "Band"
    _attr_media_image_hash = "1"
    asked, stall = 0, None

    async def async_get_media_image(self):
        self.asked += 1
        if self.stall:
            await self.stall()
        Image.new("RGB", (300, 300), "red").save(file := BytesIO(), "png")
        return file.getvalue(), "image/png"


async def test_a_player_says_what_plays_and_how_far_it_is(desk):
    player = Player()
    player._attr_media_duration, player._attr_media_position = 200, 50
    player._attr_media_position_updated_at = dt_util.utcnow()
    await desk.provide(player, "media_player.den")
    await desk.page("entity", entity="media_player.den")
    assert await desk.reads("Band", "Song", "Playing") == ["Band", "Song"]

    async def bar():
        for _ in range(20):
            await desk.pass_time(0.5 * (not desk.says("Song")))
        return sum(max(x) == 255 for x in desk.chip.pixels()[-32:])

    early = await bar()
    await desk.pass_time(100, 10)
    assert 0 < early < await bar() < 32
    assert player.asked == 0
    player._attr_state = "paused"
    player.async_write_ha_state()
    await desk.pass_time(1)
    assert await desk.reads("Song") == []


async def test_the_line_stands_while_a_player_is_buffering(desk):
    player = Player()
    player._attr_state, player._attr_media_artist = "buffering", None
    player._attr_media_title = "A"
    player._attr_media_duration, player._attr_media_position = 200, 50
    player._attr_media_position_updated_at = dt_util.utcnow()
    await desk.provide(player, "media_player.den")
    await desk.page("entity", entity="media_player.den")
    before = desk.colors()
    await desk.pass_time(100, 10)
    assert desk.colors() == before
    player._attr_state = "playing"
    player.async_write_ha_state()
    await desk.pass_time(1)
    assert desk.colors() != before


@pytest.mark.parametrize("desk", [(64, 16)], indirect=True)
@pytest.mark.parametrize("is_stuck", [False, True])
async def test_a_cover_is_fetched_once_and_holds_nothing_up(desk, stall, is_stuck):
    player = await desk.provide(Player(), "media_player.den")
    player.stall = is_stuck and stall()
    await desk.page("entity", entity="media_player.den")
    await desk.pass_time(20, 1)
    is_red = [tuple(x) == (255, 0, 0) for x in desk.chip.pixels()]
    assert sum(is_red) == 16 * 16 * (not is_stuck)
    assert (desk.says("Song"), player.asked) == (True, 1)


async def test_a_timer_is_shown_while_it_runs(rig, desk):
    await async_setup_component(rig.hass, "timer", {"timer": {"egg": {}}})
    await desk.page("entity", entity="timer.egg")
    assert await desk.reads("Idle", seconds=1) == []
    await rig.call("timer.start", entity_id="timer.egg", duration=240)
    await desk.pass_time(120, 1)
    running = [x[:8] for x in desk.rows()]
    await rig.call("timer.pause", entity_id="timer.egg")
    assert await desk.reads("2:00", seconds=5) == ["2:00"]
    assert [x[:8] for x in desk.rows()] != running
    await rig.call("timer.cancel", entity_id="timer.egg")
    await desk.pass_time(1)
    assert await desk.reads("2:00", "Idle") == []


async def test_a_list_says_how_many_and_the_first(desk):
    todo = TodoListEntity()
    todo._attr_todo_items = items = [
        TodoItem(name, name, status)
        for name, status in (
            ("Tea", "completed"),
            ("Egg", "needs_action"),
            ("Jam", "needs_action"),
        )
    ]
    await desk.provide(todo, "todo.shop")
    await desk.page("entity", entity="todo.shop")
    words = "1", "2", "0", "Tea", "Egg", "Jam"
    assert await desk.reads(*words) == ["2", "Egg"]
    for item, said in ((items[1], {"1", "Jam"}), (items[2], set())):
        item.status = "completed"
        todo.async_write_ha_state()
        await desk.pass_time(1)
        assert set(await desk.reads(*words)) == said


@pytest.mark.parametrize(
    ("attributes", "text", "color"),
    [
        ({"current_temperature": 19, "hvac_action": "heating"}, "19°C", (255, 110, 0)),
        ({"current_temperature": 26, "hvac_action": "cooling"}, "26°C", (60, 150, 255)),
        ({"current_temperature": None, "temperature": 21}, "21°C", (255, 255, 255)),
    ],
)
async def test_a_thermostat_says_the_temperature(desk, attributes, text, color):
    await desk.set_state("climate.den", "auto", attributes)
    await desk.page("entity", entity="climate.den")
    assert (desk.says(text), color in desk.hues()) == (True, True)
