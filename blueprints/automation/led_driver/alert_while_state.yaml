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
      description: >-
        As it is stored or shown, such as "on" or "Open" for a door. Put commas
        between several states.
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
  # Unique to this automation, so that it clears no other alert. The integration
  # clears the alert with this ID when the automation is turned off or deleted.
  alert_id: "{{ this.entity_id[-100:] }}"

triggers:
  - trigger: state
    entity_id: !input entity
    to: ~
  - trigger: state
    entity_id: !input entity
    attribute: hvac_action
  - trigger: state
    entity_id: !input lights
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
  # Saving another automation must not bring back an alert that was dismissed.
  - >-
    {{ trigger.id | default('') != 'saved'
       or now() - this.last_changed | as_datetime < timedelta(seconds=10) }}

actions:
  - if: >-
      {% set value = states(entity) %}
      {% set activity = state_attr(entity, 'hvac_action') %}
      {% set names = [value, state_translated(entity), activity if activity != 'off'] %}
      {% set typed = [state] | flatten | join(',') %}
      {# A lone comma between digits belongs to the number. #}
      {% set typed = typed | regex_replace('^(-?\\d+),(\\d\\d?)$', '\\1.\\2')
         | regex_replace('^(-?\\d+),(\\d{3})$', '\\1\\2') %}
      {% set wanted = [typed] + (typed | regex_replace('[;，；、]', ',')).split(',') %}
      {# Letter case, spaces and quotes do not count, nor the Chinese for "has". #}
      {% set marks = '^[ \\x22\\x27]*已?|[ _\\x22\\x27]|(?<=\\w)-' %}
      {% if value | is_number %}
        {{ value | float in wanted | map('float', none) | list }}
      {% else %}
        {{ names | select | map('lower') | map('regex_replace', marks) | select
           | select('in', wanted | map('lower') | map('regex_replace', marks) | list)
           | list | count > 0 }}
      {% endif %}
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
