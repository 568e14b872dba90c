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

triggers:
  - trigger: state
    entity_id: !input timer
  - trigger: state
    entity_id: !input light
    from: unavailable
    id: light_is_back

actions:
  - if: "{{ states(timer) not in ['active', 'paused'] }}"
    then:
      # A light that comes back may be showing something else by now.
      - condition: >-
          {{ trigger.id | default('') != 'light_is_back'
             or is_state_attr(trigger.entity_id, 'effect', 'progress') }}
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
