-- A Raspberry Pi's kernel names its header's lines GPIO0 to GPIO27. Mainline device trees name
-- some of the same lines for their other use.
local pi_lines = {}

---@type table<string, integer>
local OFFSETS = {
  ID_SDA = 0,
  ID_SCL = 1,
  SDA0 = 0,
  SCL0 = 1,
  SDA1 = 2,
  SCL1 = 3,
  GPIO_GCLK = 4,
  SPI_CE1_N = 7,
  SPI_CE0_N = 8,
  SPI_MISO = 9,
  SPI_MOSI = 10,
  SPI_SCLK = 11,
  TXD0 = 14,
  TXD1 = 14,
  RXD0 = 15,
  RXD1 = 15,
}

---@param name string
---@return number?
local function number_in(name)
  return tonumber(name:upper():match("^GPIO(%d%d?%d?)$") or "")
end

---@param name string
---@return number? offset where a Pi has the line of this name
local function offset_of(name)
  return OFFSETS[name:upper()] or number_in(name)
end

---Whether it has lines named GPIOn, and each of them is at offset n.
---@param chip frontpanel.Chip
---@return boolean
local function is_numbered_by_offset(chip)
  local found = false
  for i, line in ipairs(chip.lines) do
    local number = number_in(line.name)
    if number and number ~= i - 1 then
      return false
    end
    found = found or number ~= nil
  end
  return found
end

---@param chip frontpanel.Chip
---@return boolean
local function is_pi(chip)
  return chip.label:find("^pinctrl%-bcm2") ~= nil or chip.label == "pinctrl-rp1"
end

---The lines that a name which no chip has may mean. One is certain if the line has the Pi's other
---name for the same pin.
---@param chips frontpanel.Chip[]
---@param name string
---@return { chip: frontpanel.Chip, offset: integer, certain: boolean }[]
function pi_lines.guess(chips, name)
  local offset, guesses = offset_of(name), {}
  for _, chip in ipairs(chips) do
    local line = offset and chip.lines[offset + 1]
    -- Another SoC's GPIO14 need not be its TXD0, so only a Pi is asked for such a name.
    if line and (is_pi(chip) or (number_in(name) and is_numbered_by_offset(chip))) then
      local guess = { chip = chip, offset = offset, certain = offset_of(line.name) == offset }
      table.insert(guesses, guess)
    end
  end
  return guesses
end

return pi_lines
