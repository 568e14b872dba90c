blueprint:
  name: LED countdown for a timer
  description: >-
    Shows a timer as a bar that runs down by itself. It stops while the timer is
    paused, and the light goes off when the timer ends.
  domain: automation
  input:
    timer:
      name: Timer
      selector:
        entity:
          filter:
            domain: timer
    light:
      name: Light
      selector:
        entity:
          filter:
            integration: led_driver
            domain: light
    color:
      name: Colour
      default: [255, 140, 0]
      selector:
        color_rgb:
    reverse:
      name: Run down towards the last LED
      default: false
      selector:
        boolean:

mode: restart

variables:
  timer: !input timer
  light: !input light

triggers:
  - trigger: state
    entity_id: !input timer
  - trigger: state
    entity_id: !input light
    from: unavailable
    id: light_is_back
  - trigger: event
    event_type: automation_reloaded
    id: saved
  # When this automation is turned on. A new one has no `this` yet.
  - trigger: template
    value_template: "{{ this is not none and is_state(this.entity_id, 'on') }}"
    id: turned_on

# Saving another automation must not turn the light on again.
conditions: "{{ trigger.id | default('') != 'saved' or not this.attributes.last_triggered }}"

actions:
  - if: "{{ states(timer) not in ['active', 'paused'] }}"
    then:
      # Unless the timer has just stopped, the light may be showing something else.
      - condition: >-
          {{ trigger.id | default('') not in ['light_is_back', 'saved', 'turned_on']
             or is_state_attr(light, 'effect', 'progress') }}
      - action: light.turn_off
        target:
          entity_id: !input light
    else:
      - variables:
          total: "{{ as_timedelta(state_attr(timer, 'duration')).total_seconds() }}"
          left: >-
            {% if is_state(timer, 'active') %}
              {{ [as_timestamp(state_attr(timer, 'finishes_at')) - now().timestamp(), 0] | max }}
            {% else %}
              {{ as_timedelta(state_attr(timer, 'remaining')).total_seconds() }}
            {% endif %}
      - action: led_driver.set_progress
        target:
          entity_id: !input light
        data:
          percent: "{{ [100 * left / total, 100] | min if total else 0 }}"
          rgb_color: !input color
          reverse: !input reverse
      - condition: "{{ is_state(timer, 'active') }}"
      - action: led_driver.set_progress
        target:
          entity_id: !input light
        data:
          percent: 0
          duration: "{{ left }}"
          reverse: !input reverse
