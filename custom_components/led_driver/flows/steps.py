"""Showing the forms that a connection describes."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable
from contextlib import suppress

import probatio

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult

from ..connections.base import Data, Step
from ..forms.widgets import Input, Problems, require_numbers, with_answers

type Handler = Callable[[Input], Awaitable[ConfigFlowResult]]


class StepFlow(ConfigFlow, ABC):
    """A config flow whose steps are data, so that it need not know them."""

    def __init__(self) -> None:
        """Start with no steps."""
        self._handlers: dict[str, Handler] = {}
        self._ahead: Data = {}
        """Answers to later forms, from a script written when they were one form."""

    def __getattr__(self, name: str) -> Handler:
        """Give Home Assistant the method that it looks for by a step's name."""
        if name.startswith("async_step_") and (
            handler := self._handlers.get(name.removeprefix("async_step_"))
        ):
            return handler
        raise AttributeError(name)

    @abstractmethod
    async def _async_take(self, data: Data) -> ConfigFlowResult:
        """Go on with the data that the last form has returned."""

    def _menu(
        self, step_id: str, options: dict[str, Handler], **placeholders: str
    ) -> ConfigFlowResult:
        async def show(_: Input) -> ConfigFlowResult:
            return self._menu(step_id, options, **placeholders)

        self._ahead = {}
        self._handlers = {step_id: show, **options}
        return self.async_show_menu(
            step_id=step_id,
            menu_options=list(options),
            description_placeholders=placeholders,
        )

    async def _async_ask(self, step: Step) -> ConfigFlowResult:
        async def handle(answers: Input) -> ConfigFlowResult:
            problems = Problems()
            if answers is not None:
                self._ahead = {
                    k: x
                    for k, x in (self._ahead | answers).items()
                    if k not in step.fields
                }
                with problems.of(step.error_field):
                    require_numbers(answers)
                    result = await step.submit(answers)
                    if isinstance(result, Step):
                        return await self._async_ask(result)
                    return await self._async_take(result)
            elif step.error:
                problems.errors["base"] = step.error
            self._handlers = {step.step_id: handle}
            return self.async_show_form(
                step_id=step.step_id,
                data_schema=with_answers(self, step.fields, answers),
                **problems.shown(**step.placeholders),
            )

        given = None
        if any(key in step.fields for key in self._ahead):
            with suppress(probatio.Invalid):
                given = with_answers(self, step.fields, None)(self._ahead)
        return await handle(given)
