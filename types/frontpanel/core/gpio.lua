---@meta _
-- GPIO chips, line edges, buzzers and input devices.

---@class frontpanel.Chip
---@field name string
---@field label string
---@field lines { name: string, holder?: string }[] a free line has no holder; the kernel is ""
---@field path? string
---@field trouble? string
---@field errno? integer

---@class frontpanel.core
local core = {}

---@param path string
---@return frontpanel.Chip?
function core.describe_chip(path) end

---@param pins frontpanel.Pin[]
---@param pull "up"|"down"|"none"
---@return frontpanel.Box? edges
---@return integer fd
function core.watch_edges(pins, pull) end

---Its edges are those of its keys, which count row by row and are high while down.
---@param rows frontpanel.Pin[]
---@param cols frontpanel.Pin[]
---@return frontpanel.Box? edges
---@return integer fd
---@return integer[] stuck_cols those that are low with no key to explain it
function core.watch_keypad(rows, cols) end

---Watches them in this process, after a fork.
---@param edges frontpanel.Box
---@return true?
---@return string? message
function core.adopt_edges(edges) end

---@param edges frontpanel.Box
---@return integer|false? line nil for none yet, false once they are gone
---@return boolean high
---@return number time
function core.read_edge(edges) end

---@param output frontpanel.Pin|string a pin, or a PWM channel
---@param active_low boolean
---@param hz integer of a channel's tone
---@return frontpanel.Box? beeper
---@return string? message
---@return integer? errno
function core.open_beeper(output, active_low, hz) end

---It returns at once. Fatal signals are caught from then until a call with 0, which is silence.
---@param beeper frontpanel.Box
---@param ms integer
---@return true?
---@return string? message
---@return integer? errno
function core.beep(beeper, ms) end

---@param path string
---@return frontpanel.Descriptor?
---@return string? message
---@return integer? errno
function core.open_evdev(path) end

---@param device frontpanel.Descriptor
---@return true?
---@return string? message
---@return integer? errno
function core.grab_evdev(device) end

---@param device frontpanel.Descriptor
---@return integer|false? type nil for none yet, false once it is gone
---@return integer code
---@return integer value
---@return number time of the monotonic clock
function core.read_evdev(device) end

---@param device frontpanel.Descriptor
---@return string? name nil for what is no event device
---@return boolean on_board
function core.evdev_about(device) end

---@param device frontpanel.Descriptor
---@param code integer an absolute axis
---@return integer? value
---@return integer least
---@return integer most
function core.evdev_axis(device, code) end

---@param device frontpanel.Descriptor
---@param type integer
---@return integer[] codes that it can send
function core.evdev_codes(device, type) end

---It also throws away the key events that wait to be read.
---@param device frontpanel.Descriptor
---@return integer[] codes
function core.evdev_keys_down(device) end
