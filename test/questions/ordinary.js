// Model-written questions that use a filter's words without meaning one, and some code for them to be about.

export const CODE_TREE = {
  'src/resize_image.py': '',
  'src/iphone_import.py': '',
  'src/search.py': '',
  'src/images/loader.ts': '',
  'docs/rfc-2023.md': '',
};

export const ORDINARY_QUESTIONS = `
RFC 2023
what does RFC 2023 say about IPv6
CVE-2021-44228 mitigation
Visual Studio 2022 build
annual report 2022
ISO 8601 parsing
where do we keep configuration?
where do we keep the images?
how are images resized
photo gallery component
how do we parse photo metadata
photos page crashes on iPhone
videos not playing on Samsung
why do photos from the iPhone come out rotated
how do I import photos from an iPhone
iphone layout bug
canon law notes
pixel shader
sign in with Apple
paris agreement summary
hotels in Paris
nice to have features
queen moves in chess
chicago style citations
what may cause a deadlock
spring boot config
christmas card list
tokens expire after 30 days
lessons from last year
rows updated today
largest common subsequence
find the largest element in an array
most recent call last
last modified date
recent files menu
large file support
sort by size
how do we handle files larger than 2 GB
files over 10 MB are rejected
delete files older than 30 days
packets over 1500 bytes
4 KB page size
how are empty files handled
where are files written
which files import lodash
create folders
take a picture
how many photos do I need for a visa?
which videos are allowed in a pull request
resize images
function that lists python files
latest docker images
the big picture
pdf export
go to definition
text files encoding
song recommendation algorithm
bug in search
size::of_val
camera: undefined is not an object
VIDEO FOR LINUX
`
  .trim()
  .split('\n');
