# A self-assessment. Home Assistant grades only the integrations in its core.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: >-
      Every 5 s by default. It is an option, because a bus may be slow or shared.
  brands:
    status: done
    comment: The icons are in brand/, as for any custom integration.
  common-modules: done
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency:
    status: done
    comment: >-
      All dependencies are open source and on PyPI. rpi-ws281x is not in the manifest,
      since it has no wheels; it is installed when a user picks it.
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: >-
      As far as the hardware allows. Pixels never answer, and not every adapter can
      probe an ET6296Y.
  test-before-setup: done
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable:
    status: done
    comment: >-
      The count of bus errors and the event stay available, since they go on changing
      while the chip is away.
  integration-owner:
    status: todo
    comment: No code owner is named until the repository has a public address.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: There is no authentication.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: done
    comment: >-
      Addresses follow the WLED and ESPHome integrations' entries. A bus that changed its
      number is found again.
  discovery:
    status: exempt
    comment: >-
      These buses announce nothing, and probing them unasked can harm other devices.
      The config flow scans the bus that the user picks, and offers WLED devices and nodes.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: An entry is one chip.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default:
    status: exempt
    comment: >-
      No entity is noisy, and the flow asks whether to create a light for each LED.
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: exempt
    comment: An entry is one chip, and any other device goes with its subentry.

  # Platinum
  async-dependency:
    status: exempt
    comment: >-
      Linux has no asynchronous I2C or SPI. The bundled library's interface is
      asynchronous, and it makes the blocking calls on one thread a bus.
  inject-websession: done
  strict-typing: done
