# A node with our package, and a strip of two pixels that logs what E1.31 gives it.
esphome:
  name: test-node
  friendly_name: Test node
  on_boot:
    - light.turn_on: {id: strip, effect: E1.31}
host:
mdns:
  disabled: true
logger:
  level: INFO
api:
  reboot_timeout: 0s
i2c:
  id: led_bus
  device: /dev/null
  scan: false
packages:
  led_driver: !include led_driver.yaml

e131:
  method: unicast
output:
  - {platform: template, id: unused, type: float, write_action: []}
light:
  - {platform: rgb, id: first, red: unused, green: unused, blue: unused, gamma_correct: 1}
  - {platform: rgb, id: second, red: unused, green: unused, blue: unused, gamma_correct: 1}
  - platform: partition
    id: strip
    gamma_correct: 1
    default_transition_length: 0s
    segments: [{single_light_id: first}, {single_light_id: second}]
    effects:
      - e131: {universe: 3, channels: RGB}
interval:
  - interval: 100ms
    then:
      - lambda: |-
          auto &pixels = *static_cast<light::AddressableLight *>(id(strip).get_output());
          const Color a = pixels[0].get(), b = pixels[1].get();
          printf("strip %d %d %d %d %d %d\n", a.r, a.g, a.b, b.r, b.g, b.b);
          fflush(stdout);
