-- What lua-language-server needs to complete the public names. A spec keeps them in step.
local editor = {}

editor.SETTINGS = [[
{
  "runtime.version": "%s",
  "diagnostics.globals": ["describe", "it", "before_each", "after_each"],
  "workspace.checkThirdParty": false
}
]]

editor.DISPLAY = [[
---@meta frontpanel

---@class fp.Options
%s

---@class fp.Display Rows and columns count from 1.
---@field rows integer
---@field cols integer
---@field model string
---@field dot_rows integer
---@field sim? table
---@field write fun(self, ...: string|number): self
---@field line fun(self, row: integer, text: string|number, align?: fp.Align): self
---@field clear fun(self): self
---@field home fun(self): self
---@field move fun(self, row: integer, col?: integer): self
---@field position fun(self): integer, integer
---@field cursor fun(self, look: "off"|"line"|"block"|"both"): self
---@field shift fun(self, steps: integer): self
---@field shift_cursor fun(self, steps: integer): self
---@field entry fun(self, mode: { direction?: "right"|"left", autoscroll?: boolean }): self
---@field visible fun(self, on: boolean): self
---@field backlight fun(self, on: boolean): self
---@field brightness fun(self, percent?: number): any
---@field color fun(self, color?: string|integer, green?: integer, blue?: integer): any
---@field contrast fun(self, percent?: number): any
---@field glyph fun(self, rows: (string|integer)[], options?: table): string
---@field frame fun(self, draw: fun(lcd: fp.Display)): self
---@field refresh fun(self): self
---@field reset fun(self): self
---@field text fun(self): string[]
---@field stats fun(self): table
---@field status fun(self): boolean, integer
---@field read fun(self, row: integer, col: integer, count?: integer): string
---@field verify fun(self): boolean
---@field raw fun(self, codes: string): self
---@field command fun(self, byte: integer): self
---@field data fun(self, byte: integer): self
---@field close fun(self): self

---@class fp
---@field open fun(options?: fp.Options|string): fp.Display?, string?, integer?
---@field width fun(text: string): integer
---@field slice fun(text: string, first: integer, last?: integer): string
---@field sleep fun(seconds: number)
---@field version string
local fp
return fp
]]

editor.UI = [[
---@meta frontpanel.ui

---@alias fp.Align "left"|"center"|"right"
---@alias fp.Text string|number|fun(): any
---@alias fp.Amount number|string|fun(): any
---@alias fp.Flag boolean|fun(): any
---@alias fp.Action fun(app: fp.App)
---@alias fp.ExecOptions { timeout?: number, input?: string, on_line?: fun(line: string) }
---@alias fp.Handle { cancel: fun(self) }

---@class fp.Widget
---@field row? integer
---@field col? integer
---@field width? integer
---@field height? integer
---@field hidden? fp.Flag
---@field blink? fp.Flag
---@field interval? number

---@class fp.label: fp.Widget
---@field text? fp.Text
---@field align? fp.Align

---@class fp.ticker: fp.label
---@field mode? "loop"|"bounce"
---@field speed? number
---@field pause? number

---@class fp.bar: fp.Widget
---@field value? fp.Amount
---@field min? fp.Amount
---@field max? fp.Amount
---@field caption? fp.Text
---@field vertical? boolean

---@class fp.graph: fp.Widget
---@field value? fun(): any
---@field values? number[]|function
---@field min? fp.Amount
---@field max? fp.Amount
---@field add? fun(self, sample?: number)

---@class fp.bignum: fp.Widget
---@field value? fp.Text
---@field align? fp.Align

---@class fp.spinner: fp.Widget
---@field frames? string
---@field speed? number

---@class fp.textview: fp.Widget
---@field text? fp.Text
---@field speed? number
---@field follow? boolean

---@class fp.page: fp.Widget
---@field [integer] fp.Widget
---@field keys? table<string, fp.Widget|function>
---@field seconds? number

---@class fp.carousel: fp.page
---@field current? integer

---@class fp.menu: fp.Widget
---@field [integer] fp.Item
---@field title? fp.Text
---@field wrap? boolean
---@field store? string

---@class fp.Item Its label comes first.
---@field type? "toggle"|"number"|"text"|"ipv4"|"time"|"date"|"pin"|"back"
---@field id? any
---@field value? any
---@field hidden? fp.Flag
---@field disabled? fp.Flag
---@field action? fun(app: fp.App, item: fp.Item)
---@field confirm? boolean|fp.Text
---@field items? fp.Item[]|function
---@field show? fp.Widget
---@field choices? any[]|function
---@field min? fp.Amount
---@field max? fp.Amount
---@field step? number
---@field wrap? boolean
---@field unit? string
---@field max_length? integer
---@field alphabet? string
---@field secret? boolean
---@field length? integer
---@field format? fun(value: any): any
---@field validate? fun(value: any, item: fp.Item): any, any
---@field on_change? fun(value: any, item: fp.Item)
---@field on_step? fun(value: any, item: fp.Item)

---@class fp.AppOptions: fp.Options
---@field words? table<string, string>
---@field on_error? fun(message: string)
---@field strict? boolean

---@class fp.App
---@field display fp.Display
---@field show fun(self, page: fp.Widget): self
---@field push fun(self, widget: fp.Widget): self
---@field pop fun(self): self
---@field reload fun(self): self
---@field notify fun(self, content: string|number|fp.Widget, seconds?: number|false): self
---@field dismiss fun(self): self
---@field confirm fun(self, question: fp.Text): boolean
---@field choose fun(self, title: fp.Text, list: any[]): any, integer?
---@field ask fun(self, item: fp.Item): any
---@field busy fun(self, text: fp.Text, work: function, options?: { cancel?: boolean }): ...
---@field beep fun(self, seconds?: number): self
---@field task fun(self, run: fp.Action): fp.Handle
---@field now fun(self): number
---@field sleep fun(self, seconds: number)
---@field after fun(self, seconds: number, run: fp.Action): fp.Handle
---@field every fun(self, seconds: number, run: fp.Action): fp.Handle
---@field exec fun(self, argv: any[], options?: fp.ExecOptions): string?, any, string?
---@field poll fun(self, seconds: number, source: any[]|function): function
---@field watch fun(self, source: any, run: fp.Action): fp.Handle
---@field key fun(self, name: string): self
---@field turn fun(self, steps: integer): self
---@field run fun(self): self
---@field start fun(self, on_stop: fp.Action): self
---@field step fun(self, now?: number): number
---@field fd fun(self): integer
---@field traceback fun(self): string?
---@field stop fun(self): self
---@field close fun(self)

---@class fp.ui
---@field app fun(display: fp.Display, options?: fp.AppOptions): fp.App
---@field label fun(fields?: fp.label): fp.label
---@field ticker fun(fields?: fp.ticker): fp.ticker
---@field bar fun(fields?: fp.bar): fp.bar
---@field graph fun(fields?: fp.graph): fp.graph
---@field bignum fun(fields?: fp.bignum): fp.bignum
---@field spinner fun(fields?: fp.spinner): fp.spinner
---@field textview fun(fields?: fp.textview): fp.textview
---@field page fun(fields?: fp.page): fp.page
---@field carousel fun(fields?: fp.carousel): fp.carousel
---@field menu fun(fields?: fp.menu): fp.menu
local ui
return ui
]]

editor.TESTING = [[
---@meta frontpanel.testing

---@class fp.Panel
---@field press fun(self, keys: string): self
---@field turn fun(self, steps: integer): self
---@field wait fun(self, seconds: number): self
---@field rows fun(self): string[]
---@field app fp.App
---@field display fp.Display
---@field stopped boolean

---@class fp.TestOptions: fp.AppOptions
---@field commands? table<string, any>
---@field arguments? string[]

---@class fp.testing
---@field start fun(program: string|fp.Widget|fp.Action, options?: fp.TestOptions): fp.Panel
local testing
return testing
]]

return editor
