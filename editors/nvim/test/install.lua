-- The manual's own install steps, from a clean home folder.
local Editor = require('editor')

---The manual's block of code that holds a text.
local function recipe(text)
  local manual = table.concat(vim.fn.readfile(Editor.repository .. '/docs/editors.md'), '\n')
  for block in manual:gmatch('\n```%a+\n(.-)\n```') do
    if block:find(text, 1, true) then
      return block
    end
  end
  error('no block of docs/editors.md holds ' .. text)
end

local function shell(editor, script)
  local job = vim.fn.jobstart({ 'sh', '-ec', script }, { cwd = editor.home, env = editor.env, clear_env = true })
  assert(vim.fn.jobwait({ job })[1] == 0, script)
end

---Has git find this checkout's plugin at the repository's URL.
local function publish(editor)
  editor.env.CHECKOUT = Editor.repository
  shell(editor, [[
    mkdir -p origin/editors
    cp -R "$CHECKOUT/lua" "$CHECKOUT/plugin" origin
    cp -R "$CHECKOUT/editors/nvim" origin/editors
    git config --global url."file://$HOME/origin".insteadOf https://github.com/refrain-lsp/refrain
    cd origin
    git init --quiet
    git add .
    git -c user.name=test -c user.email=test@example.invalid commit --quiet -m Plugin
  ]])
end

local function configure(editor, init)
  vim.fn.mkdir(editor.home .. '/.config/nvim', 'p')
  vim.fn.writefile(vim.split(init, '\n'), editor.home .. '/.config/nvim/init.lua')
end

local function expect_working(editor)
  editor:expect_ready()
  editor:expect_findings({ 'doubled-word: the the' })
  editor:keys(':Refrain find grey lever<CR>')
  editor:expect_quickfix({ 'support.md:3:28' })
  editor:keys(':help refrain<CR>')
  editor:expect_text('vim.api.nvim_get_current_line()', '*refrain*')
  editor:expect([[vim.trim(vim.fn.execute('messages'))]], '')
  local modern = vim.fn.has('nvim-0.11') == 1
  local report = editor:health(modern and 'refrain vim.deprecated vim.lsp' or 'refrain', editor.root .. ': ready')
  assert(not report:find('WARNING') and not report:find('ERROR'), report)
end

return function(test)
  test("the manual's plain package works", function(editor)
    publish(editor)
    shell(editor, recipe('git clone'))
    configure(editor, [[require('refrain').setup()]])
    editor:launch('scan.c')
    expect_working(editor)
  end, true)

  if vim.fn.has('nvim-0.12') == 0 then
    return
  end
  local pack = recipe('vim.pack.add')
  local enable, replaced = pack:gsub("require%('refrain'%)%.setup%(%)", "vim.lsp.enable('refrain')")
  assert(replaced == 1, pack)
  for way, init in pairs({ setup = pack, enable = enable }) do
    test("the manual's vim.pack.add works with " .. way, function(editor)
      publish(editor)
      configure(editor, init)
      editor:launch('--cmd', 'lua vim.fn.confirm = function() return 1 end', 'scan.c')
      editor:expect_findings({ 'doubled-word: the the' })
      editor:stop()
      editor:launch('scan.c')
      expect_working(editor)
    end, true)
  end
end
