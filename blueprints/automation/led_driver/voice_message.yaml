blueprint:
  name: LED message by voice
  description: >-
    Lets Assist understand "show hello on the desk clock". Call a display by its name,
    its area, or both. It understands Chinese too. Make only one automation from this.
  domain: automation
  input:
    displays:
      name: Displays
      description: Assist reaches these, and no others.
      selector:
        entity:
          multiple: true
          filter:
            integration: led_driver
            domain: notify
    sentences:
      name: Sentences
      description: >-
        Each needs {message} and {display}. Assist tries them before all else, so
        change them if they catch what is meant for other devices.
      default:
        - "[can you|could you] [please] (show|display) {message} on {display}"
        # Narrower, or it would catch "put milk on the shopping list".
        - "[can you|could you] [please] (put|write) {message} on {display} (clock|display|matrix|screen|sign) [in {area}] [please]"
        - "[请]在{display}显示{message}"
        - "[请]把{message}显示(在|到){display}"
      selector:
        text:
          multiple: true

mode: queued

triggers:
  - trigger: conversation
    command: !input sentences

variables:
  displays: !input displays
  # One mapping, in which a message such as "1.50" stays text.
  heard: >-
    {% set found = namespace(displays=[], message=trigger.slots.message) %}
    {% set words = trigger.slots.display.split() %}
    {# Speech comes with any punctuation, and a courtesy at its end. #}
    {% set marks = '[^\\w]|_' %}
    {% set courtesy = '(display|screen|please|now|forme|thanks|thankyou|吧|好吗|谢谢)*$' %}
    {# What the sentence has after the display may be the rest of its name. #}
    {% set slots = (trigger.slots.message ~ 'on' ~ trigger.slots.display)
      | lower | regex_replace(marks) %}
    {% set rest = (trigger.sentence | lower | regex_replace(marks)).partition(slots)[2] %}
    {# The message may have an "on" of its own, so try the display after each. #}
    {% for cut in range(words | count)
      if not found.displays and (cut == 0 or words[cut - 1] | lower == 'on') %}
      {% set said = words[cut:] | join | lower | regex_replace(marks) %}
      {% for display in [displays] | flatten %}
        {% set device = device_name(display) or '' %}
        {% set area = area_name(display) or '' %}
        {% set lights = device_entities(device_id(display) or '')
          | select('match', 'light[.]') | reject('is_hidden_entity')
          | map('state_attr', 'friendly_name') | select | list %}
        {% set name = ([device] + lights)
          | map('lower') | map('regex_replace', marks) | select | join('|') %}
        {% set place = area | lower | regex_replace(marks) %}
        {% set forms = [name] if not place else [
          name,
          place ~ '(的?(' ~ name ~ '|clock|matrix|sign))?',
          '(' ~ name ~ '|clock|display|matrix|screen|sign)(in|at)(the|my|our)?' ~ place,
        ] %}
        {% set pattern = '(the|my|our)?(' ~ forms | join('|') ~ ')上?' ~ courtesy %}
        {% if name and ((said ~ rest) is match(pattern)
          or (said is match(pattern) and 'area' not in trigger.slots)) %}
          {% set found.displays = found.displays + [display] %}
          {% set found.message = ([trigger.slots.message]
            + (['on'] + words[:cut - 1] if cut else [])) | join(' ') %}
        {% endif %}
      {% endfor %}
    {% endfor %}
    {{ {
      'message': found.message,
      'is_known': found.displays | count > 0,
      'displays': found.displays | unique | reject('is_state', 'unavailable') | list,
      'is_chinese': trigger.user_input.language is match('zh'),
    } }}

actions:
  - if: "{{ heard.displays | count > 0 }}"
    then:
      - action: notify.send_message
        target:
          entity_id: "{{ heard.displays }}"
        data: "{{ {'message': heard.message} }}"
    else:
      - set_conversation_response: >-
          {% if heard.is_known %}
            {{ '该显示屏不可用' if heard.is_chinese else 'That display is unavailable' }}
          {% else %}
            {{ '找不到该显示屏' if heard.is_chinese else 'I know no such display' }}
          {% endif %}
