# Lets the LED Driver integration reach I2C chips on this node. The node needs an
# `i2c:` bus with the ID led_bus. See docs/remote.md.
api:
  actions:
    - action: led_driver_i2c
      supports_response: status
      variables:
        version: int
        address: int
        # I2C messages in hexadecimal, with commas between. "FE=C5" writes FE, reads
        # one byte, and stops the batch unless that is C5.
        messages: string
        # The bytes to read after the last message, with a repeated start.
        count: int
      then:
        - api.respond:
            # "<version> <boot> <error> <messages done> <bytes read>". It is the one
            # field of a response that needs no JSON library.
            error_message: !lambda |-
              static const int VERSION = 1, UNEXPECTED = 100;
              static const size_t LONGEST_TEXT = 4096;
              // Differs after a restart, when the chips may have lost power too.
              static const uint32_t BOOT = random_uint32();
              size_t done = 0;
              const auto reply = [&](int error, const std::string &data) {
                return std::to_string(VERSION) + " " + std::to_string(BOOT) + " " +
                       std::to_string(error) + " " + std::to_string(done) + " " + data;
              };
              if (version != VERSION || address < 0x08 || address > 0x77 || count < 0 ||
                  count > 256 || messages.size() > LONGEST_TEXT)
                return reply(i2c::ERROR_INVALID_ARGUMENT, "");

              const std::string text(messages.c_str(), messages.size());
              std::vector<uint8_t> out, in(count);
              // The first pass only checks, so that a faulty batch sends nothing.
              for (const bool sends : {false, true}) {
                for (size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
                  end = std::min(text.find(',', at), text.size());
                  const bool expects = end - at >= 3 && text[end - 3] == '=';
                  const size_t digits = end - at - (expects ? 3 : 0);
                  const size_t reads = end == text.size() ? count : 0;
                  uint8_t expected = 0, found = 0;
                  out.resize(digits / 2);
                  if (digits % 2 != 0 || (expects && reads != 0) ||
                      parse_hex(text.c_str() + at, digits, out.data(), out.size()) != digits ||
                      (expects && parse_hex(text.c_str() + end - 2, 2, &expected, 1) != 2))
                    return reply(i2c::ERROR_INVALID_ARGUMENT, "");
                  if (!sends)
                    continue;
                  const int error = id(led_bus).write_readv(
                      address, out.data(), out.size(), expects ? &found : in.data(),
                      expects ? 1 : reads);
                  if (error != i2c::ERROR_OK || found != expected)
                    return reply(error != i2c::ERROR_OK ? error : UNEXPECTED, "");
                  done++;
                }
              }
              std::string data;
              for (const uint8_t byte : in) {
                data += "0123456789ABCDEF"[byte >> 4];
                data += "0123456789ABCDEF"[byte & 15];
              }
              return reply(i2c::ERROR_OK, data);
