#pragma once

#include <array>
#include <cstdio>
#include <vector>

#include <unistd.h>

#include "esphome/components/light/addressable_light.h"

namespace esphome::stand_in {

// Prints what it shows, and holds up the loop for as long as a WS2812's wire would.
class Strip : public light::AddressableLight {
 public:
  explicit Strip(int count) : pixels_(count) {}
  int32_t size() const override { return pixels_.size(); }
  void clear_effect_data() override {}

  light::LightTraits get_traits() override {
    light::LightTraits traits;
    traits.set_supported_color_modes({light::ColorMode::RGB});
    return traits;
  }

  void write_state(light::LightState *) override {
    mark_shown_();
    printf("\nstrip %d ", size());
    for (const auto &pixel : pixels_)
      printf("%02x%02x%02x", pixel[0], pixel[1], pixel[2]);
    printf("\n");
    fflush(stdout);
    usleep(30 * size());
  }

 protected:
  light::ESPColorView get_view_internal(int32_t index) const override {
    auto &pixel = pixels_[index];
    return {&pixel[0], &pixel[1], &pixel[2], nullptr, &pixel[3], &correction_};
  }

  mutable std::vector<std::array<uint8_t, 4>> pixels_;
};

}  // namespace esphome::stand_in
