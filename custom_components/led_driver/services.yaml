# The editor fills each default in, so some are gentler than what leaving the field
# out means: what it makes ends by itself.
alert:
  target: &lights
    entity:
      integration: led_driver
      domain: light
  fields:
    text:
      example: Door open
      selector:
        text:
    icon: &icon
      example: mdi:thermometer
      selector:
        icon:
    effect:
      default: breathe
      selector: &effect
        select:
          translation_key: effect
          mode: dropdown
          custom_value: true
          options:
            - solid
            - blink
            - breathe
            - breathe_slow
            - breathe_fast
            - heartbeat
            - candle
            - colorloop
            - chase
            - wave
            - twinkle
            - rainbow
            - gradient
            - comet
            - fire
            - sunrise
            - plasma
            - rain
            - clock
            - pages
            - abm_1
            - abm_2
            - abm_3
    rgb_color:
      default: [255, 0, 0]
      example: "[255, 0, 0]"
      selector:
        color_rgb:
    duration:
      default: 10
      selector: &seconds
        number:
          min: 0
          max: 2592000
          step: any
          unit_of_measurement: s
          mode: box
    cycles:
      default: 0
      selector: &cycles
        number:
          min: 0
          max: 1000000
          mode: box
    alert_id: &alert_id
      example: front_door
      selector:
        text:
    more:
      collapsed: true
      fields:
        brightness:
          default: 128
          selector: &brightness
            number:
              min: 0
              max: 255
        priority:
          default: 50
          selector:
            number:
              min: 0
              max: 100
        leds:
          example: 1-6
          selector:
            text:
        markup: &markup
          default: false
          selector:
            boolean:
        speed: &speed
          default: 1
          selector:
            number:
              min: 0.1
              max: 10
              step: 0.1
        color_temp_kelvin: &kelvin
          example: 2700
          selector: &temperature
            color_temp:
              unit: kelvin
              min: 2000
              max: 6500
        rgbw_color: &rgbw
          example: "[255, 0, 0, 128]"
          selector: &channels
            object:

breathe:
  target: *lights
  fields:
    rgb_color: &color
      example: "[255, 0, 0]"
      selector:
        color_rgb:
    rise:
      default: 1.68
      selector: *seconds
    fall:
      default: 1.68
      selector: *seconds
    cycles:
      default: 3
      selector: *cycles
    more:
      collapsed: true
      fields:
        hold:
          default: 0
          selector: *seconds
        rest:
          default: 0
          selector: *seconds
        end: &end
          default: restore
          selector:
            select:
              translation_key: end
              options:
                - restore
                - "on"
                - "off"
        brightness: &lit
          selector:
            number:
              min: 1
              max: 255
        color_temp_kelvin: *kelvin
        rgbw_color: *rgbw

clear_alert:
  target: *lights
  fields:
    alert_id: *alert_id

play_effect:
  target: *lights
  fields:
    effect:
      required: true
      example: rainbow
      selector: *effect
    speed: *speed
    palette:
      selector:
        select:
          translation_key: palette
          options:
            - rainbow
            - fire
            - sunset
            - ocean
            - forest
            - aurora
            - ice
            - autumn
            - pastel
            - party
            - festive
            - candlelight
    colors:
      example: '["red", "#0080ff"]'
      selector:
        text:
          multiple: true
    reverse:
      default: false
      selector:
        boolean:
    brightness: *lit
    duration:
      selector: *seconds
    cycles:
      selector: *cycles
    transition:
      selector: *seconds

play_pattern:
  target: *lights
  fields:
    steps:
      required: true
      example: '[{"brightness": 255, "fade": 0.5, "hold": 1}, {"brightness": 0, "fade": 2}]'
      selector:
        object:
          multiple: true
          translation_key: step
          fields:
            brightness:
              selector: *brightness
            rgb_color:
              selector:
                color_rgb:
            rgbw_color:
              selector: *channels
            color_temp_kelvin:
              selector: *temperature
            fade:
              selector: *seconds
            hold:
              selector: *seconds
    cycles: &once
      default: 1
      selector: *cycles
    end: *end

set_pixels:
  target: *lights
  fields:
    pixels:
      required: true
      example: '[{"leds": "1-6", "rgb_color": [255, 0, 0]}, {"leds": 7, "brightness": 64}]'
      selector:
        object:
          multiple: true
          translation_key: pixel
          label_field: leds
          fields:
            leds:
              required: true
              selector:
                text:
            rgb_color:
              selector:
                color_rgb:
            rgbw_color:
              selector: *channels
            color_temp_kelvin:
              selector: *temperature
            brightness:
              selector: *brightness
    keep_brightness:
      default: false
      selector:
        boolean:

set_progress:
  target: *lights
  fields:
    percent:
      default: 50
      selector:
        number:
          min: 0
          max: 100
          step: 0.1
          unit_of_measurement: "%"
    rgb_color: *color
    brightness: *lit
    duration:
      selector: *seconds
    reverse:
      default: false
      selector:
        boolean:
    more:
      collapsed: true
      fields:
        color_temp_kelvin: *kelvin
        rgbw_color: *rgbw

show_image:
  target: *lights
  fields:
    image:
      required: true
      example: /media/heart.gif
      selector:
        media:
          accept:
            - image/*
            - application/vnd.apple.mpegurl
    fit:
      default: contain
      selector:
        select:
          translation_key: fit
          options:
            - contain
            - cover
            - stretch
    brightness: *lit
    cycles: *once
    end: *end

show_text:
  target: *lights
  fields:
    text:
      required: true
      example: 21°
      selector:
        text:
    icon: *icon
    rgb_color: *color
    cycles: *once
    more:
      collapsed: true
      fields:
        markup: *markup
        brightness: *lit
        font:
          example: 3x5
          selector:
            text:
        speed: *speed
        end: *end
        color_temp_kelvin: *kelvin
        rgbw_color: *rgbw

set_page:
  target: *lights
  fields:
    page_id:
      required: true
      example: washing
      selector:
        text:
    text:
      example: 12 min
      selector:
        text:
    icon: *icon
    rgb_color: *color
    progress:
      example: 60
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"
    chart:
      example: 3, 5, 4, 8
      selector:
        text:
    lifetime:
      example: 600
      selector: *seconds
    more:
      collapsed: true
      fields:
        label:
          example: Out
          selector:
            text:
        chart_min: &limit
          selector:
            number:
              step: any
              mode: box
        chart_max: *limit
        seconds:
          example: 5
          selector: *seconds
        when:
          selector:
            select:
              translation_key: when
              options:
                - always
                - day
                - night

remove_page:
  target: *lights
  fields:
    page_id: &page_id
      example: washing
      selector:
        text:

next_page:
  target: *lights
  fields:
    page_id: *page_id
    hold:
      example: 60
      selector: *seconds

self_test:
  target: *lights

save_effect:
  target: *lights
  fields:
    name: &effect_name
      required: true
      example: On air
      selector:
        text:
    overwrite:
      default: true
      selector:
        boolean:
    include_other_lights:
      default: false
      selector:
        boolean:

delete_effect:
  target: *lights
  fields:
    name: *effect_name
