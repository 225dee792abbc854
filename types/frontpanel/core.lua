---@meta frontpanel.core
-- The C module, for editors. Of all this only frontpanel.Display is public.

---@class frontpanel.GlyphOptions
---@field char? string the character that takes this shape
---@field fallback? string what shows while it has no slot
---@field slot? integer pins it to CGRAM 0 to 7

---Rows and columns count from 1. A method that gives no value returns the display.
---@class frontpanel.Display
---@field rows integer
---@field cols integer
---@field model string
---@field dot_rows integer 8, or 7 on a VFD
---@field sim? frontpanel.Sim
local Display = {}

---@param ... string|number
---@return self
function Display:write(...) end

---@param row integer
---@param text string|number
---@param align? "left"|"center"|"right"
---@return self
function Display:line(row, text, align) end

---@return self
function Display:clear() end

---@return self
function Display:home() end

---@param row integer
---@param col? integer 1 by default
---@return self
function Display:move(row, col) end

---@return integer row
---@return integer col
function Display:position() end

---@param look "off"|"line"|"block"|"both"
---@return self
function Display:cursor(look) end

---@param steps integer positive is right
---@return self
function Display:shift(steps) end

---@param steps integer positive is right
---@return self
function Display:shift_cursor(steps) end

---@param mode { direction?: "right"|"left", autoscroll?: boolean }
---@return self
function Display:entry(mode) end

---@param on boolean
---@return self
function Display:visible(on) end

---@param on boolean
---@return self
function Display:backlight(on) end

---@param percent number
---@return self
---@overload fun(self): integer
function Display:brightness(percent) end

---@param rows (integer|string)[] 7 or 8
---@param options? frontpanel.GlyphOptions
---@return string character
function Display:glyph(rows, options) end

---@param fn fun(display: frontpanel.Display)
---@return self
function Display:frame(fn) end

---@return self
function Display:refresh() end

---@return self
function Display:reset() end

---@return string[]
function Display:text() end

---@return { bytes: integer, writes: integer, repairs: integer }
function Display:stats() end

---@return boolean busy
---@return integer address
function Display:status() end

---@param row integer
---@param col integer
---@param count? integer
---@return string codes
function Display:read(row, col, count) end

---@return boolean
function Display:verify() end

---@param codes string
---@return self
function Display:raw(codes) end

---@param byte integer
---@return self
function Display:command(byte) end

---@param byte integer
---@return self
function Display:data(byte) end

---@return self
function Display:close() end

---@alias frontpanel.Violation { name: string, count: integer, time_ns: integer, detail: string }

---@class frontpanel.Panel
local Panel = {}

---@param even_unlit? boolean
---@return string[]
function Panel:text(even_unlit) end

---@param row integer
---@param col integer
---@return table cell dots (a byte a row), code, cursor, blink, writes, changes
function Panel:cell(row, col) end

---@return table
function Panel:state() end

---@return frontpanel.Violation[]
function Panel:violations() end

---@param later_ns number
---@param levels integer a bit for each of core.signals
function Panel:drive(later_ns, levels) end

---@param high integer
---@param low integer
function Panel:stick(high, low) end

---@param fault "fail"|"cut"|"strobe"
---@param writes integer from now; 0 is never
function Panel:schedule(fault, writes) end

function Panel:strobe() end

---@param instruction integer
function Panel:execute(instruction) end

---@param cgram boolean
function Panel:scramble(cgram) end

function Panel:power_cycle() end

---@class frontpanel.Descriptor
local Descriptor = {}

---@return integer
function Descriptor:fd() end

function Descriptor:close() end

---@class frontpanel.Box
local Box = {}

function Box:close() end

---@class frontpanel.Model
---@field name string
---@field size string
---@field rom string
---@field buses string[] the usual one first
---@field exec_us integer
---@field clear_us integer
---@field vfd boolean
---@field oled boolean

---@class frontpanel.Chip
---@field name string
---@field label string
---@field lines { name: string, holder: string, used: boolean }[]
---@field path? string
---@field trouble? string
---@field errno? integer

---@alias frontpanel.Address { interface: string, address: string }

---A function that gives nil for a failure gives a message and an errno after it.
local core = {}

---@type frontpanel.Model[]
core.models = {}
---@type string[]
core.roms = {}
---@type string[]
core.signals = {}
---@type table<string, integer>
core.errno = {}
---@type string
core.gpiod_version = ""

---@param plan frontpanel.Description
---@param memory? string from core.memory
---@return frontpanel.Display?
function core.open(plan, memory) end

---@param display frontpanel.Display
---@return boolean
function core.is_open(display) end

---@param display frontpanel.Display
---@return string
function core.memory(display) end

---@param plan frontpanel.Description
---@return integer? high a bit for each data line that is stuck so
---@return integer low
function core.find_stuck(plan) end

---@param plan frontpanel.Description
---@return boolean
function core.fits(plan) end

---@param plan frontpanel.Description
---@param sample_ns? integer
---@return frontpanel.Panel
function core.simulate(plan, sample_ns) end

---The cells of the text's widest line.
---@param text string|number
---@return integer
function core.width(text) end

---As string.sub, by cells, on the text as one line.
---@param text string|number
---@param first? integer
---@param last? integer
---@return string
function core.slice(text, first, last) end

---@param text string
---@param with_breaks? boolean
---@param most? integer
---@return frontpanel.Cells
function core.pack(text, with_breaks, most) end

---@param cells frontpanel.Cells
---@return string
function core.unpack(cells) end

---@param code integer
---@return string utf8
function core.character(code) end

---@param pins frontpanel.Pin[]
---@param pull "up"|"down"|"none"
---@return frontpanel.Box? edges
---@return integer fd
function core.watch_edges(pins, pull) end

---@param edges frontpanel.Box
---@return integer|false? line nil for none yet, false once they are gone
---@return boolean high
---@return number time
function core.read_edge(edges) end

---@param path string
---@return frontpanel.Descriptor?
function core.open_evdev(path) end

---@param device frontpanel.Descriptor
---@return string|false? name a key's, or "turn"; nil for none yet, false once it is gone
---@return integer value
function core.read_evdev(device) end

---@param folder string
---@return string[]
function core.list(folder) end

---@param path string
---@return { folder: boolean, socket: boolean, mine: boolean, others_write: boolean }?
function core.stat(path) end

---@param path string
---@return true?
function core.make_folder(path) end

---@param path string
---@return frontpanel.Descriptor?
function core.lock(path) end

---@return number
function core.user_id() end

---@param path string
---@return frontpanel.Chip?
function core.describe_chip(path) end

---@return frontpanel.Address[]
function core.addresses() end

---@return number seconds of the monotonic clock
function core.now() end

---@return number seconds
function core.wall_clock() end

---@return frontpanel.Descriptor?
function core.poller() end

---@return frontpanel.Descriptor?
function core.always_ready() end

---@param poller frontpanel.Descriptor
---@param fd integer
---@param watched boolean
---@return true?
function core.watch(poller, fd, watched) end

---@param poller frontpanel.Descriptor
---@return integer ...
function core.ready(poller) end

---@return frontpanel.Box handlers
function core.catch_stop_signals() end

---@param seconds number
---@param fd? integer
---@return "stop"|"ready"|"nothing"
function core.wait(seconds, fd) end

---@return integer? cols nil unless standard output is a terminal
---@return integer rows
function core.terminal_size() end

---@return frontpanel.Box? modes
function core.take_keyboard() end

---@return string bytes one read of standard input
function core.read_input() end

---@param name string
---@return number?
function core.group_id(name) end

---@param path string
---@param group? number
---@return frontpanel.Descriptor?
function core.listen(path, group) end

---@param path string
---@return frontpanel.Descriptor?
function core.connect(path) end

---@param socket frontpanel.Descriptor
---@param bytes string
---@param peer? string
---@return true?
function core.send(socket, bytes, peer) end

---@param socket frontpanel.Descriptor
---@return string? bytes
---@return string peer
function core.receive(socket) end

return core
