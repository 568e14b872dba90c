blueprint:
  name: LED bar for a sensor
  description: >-
    Shows a sensor's value as a bar along a light. The bar stays as it is while
    the sensor has no number.
  domain: automation
  input:
    sensor:
      name: Sensor
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number, counter]
    light:
      name: Light
      selector:
        entity:
          filter:
            integration: led_driver
            domain: light
    empty:
      name: Value for an empty bar
      default: 0
      selector:
        number:
          mode: box
          step: any
    full:
      name: Value for a full bar
      default: 100
      selector:
        number:
          mode: box
          step: any
    color:
      name: Colour
      default: [0, 255, 0]
      selector:
        color_rgb:
    reverse:
      name: Fill from the last LED
      default: false
      selector:
        boolean:

mode: restart

variables:
  sensor: !input sensor
  empty: !input empty
  full: !input full

triggers:
  - trigger: state
    entity_id: !input sensor
    to: ~
  - trigger: state
    entity_id: !input light
    from: unavailable
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
    id: saved
  # When this automation is turned on. A new one has no `this` yet.
  - trigger: template
    value_template: "{{ this is not none and is_state(this.entity_id, 'on') }}"

conditions:
  - "{{ states(sensor) | is_number }}"
  # Saving another automation must not turn the light on again.
  - "{{ trigger.id | default('') != 'saved' or not this.attributes.last_triggered }}"

actions:
  - action: led_driver.set_progress
    target:
      entity_id: !input light
    data:
      percent: >-
        {% set value = states(sensor) | float %}
        {% set share = (value - empty) / (full - empty) if full != empty
           else (value >= full) | int %}
        {{ ([0, 100 * share, 100] | sort)[1] }}
      rgb_color: !input color
      reverse: !input reverse
