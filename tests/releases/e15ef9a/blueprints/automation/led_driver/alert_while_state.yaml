blueprint:
  name: LED alert while an entity is in a state
  description: >-
    Lays an alert over lights for as long as an entity is in a state, such as a
    door that is open. Afterwards the lights show what they should by then.
  domain: automation
  input:
    entity:
      name: Entity
      selector:
        entity:
    state:
      name: State
      description: The raw state, such as "on" for an open door.
      default: "on"
      selector:
        text:
    lights:
      name: Lights
      selector:
        entity:
          multiple: true
          filter:
            integration: led_driver
            domain: light
    effect:
      name: Effect
      default: blink
      selector:
        select:
          custom_value: true
          options: [solid, blink, breathe, breathe_fast, heartbeat]
    color:
      name: Colour
      default: [255, 0, 0]
      selector:
        color_rgb:
    priority:
      name: Priority
      description: A higher alert hides a lower one.
      default: 50
      selector:
        number:
          min: 0
          max: 100

mode: queued
max: 50

variables:
  entity: !input entity
  state: !input state
  # Unique to this automation, so that it clears no other alert.
  alert_id: "{{ this.entity_id[-100:] }}"

triggers:
  - trigger: state
    entity_id: !input entity
    to: ~
  - trigger: state
    entity_id: !input lights
    from: unavailable
  - trigger: homeassistant
    event: start

actions:
  - if: "{{ states(entity) | lower == state | string | trim | lower }}"
    then:
      - action: led_driver.alert
        target:
          entity_id: !input lights
        data:
          effect: !input effect
          rgb_color: !input color
          priority: !input priority
          alert_id: "{{ alert_id }}"
    else:
      - action: led_driver.clear_alert
        target:
          entity_id: !input lights
        data:
          alert_id: "{{ alert_id }}"
