package pdf

import (
	"fmt"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// printList gives a class list a page of numbered names in columns, or as many as it needs.
func (p *printer) printList(c *reports.ClassList) {
	const columns, lineHeight, numberWidth = 3, 6.0, 9.0
	name, small := style{10, false, ink}, style{8.5, false, muted}
	about := p.wrap(p.printable(c.About(p.s.Language)), name, p.width-2*margin)
	about = about[:min(len(about), 4)]
	top, width := margin+headerHeight+float64(len(about))*name.leading()+noteGap, (p.width-2*margin)/columns
	perColumn := int((p.height - margin - footerHeight - top) / lineHeight)
	for i, m := range c.Members {
		at := i % (columns * perColumn)
		if at == 0 {
			eyebrow := strings.ToUpper(p.words.T("Class list"))
			if i > 0 {
				eyebrow = prose.Join(eyebrow, p.words.T("continued"))
			}
			p.startTitled(eyebrow, prose.JoinWith(" ", c.Key.String(), c.Title), "")
			for n, line := range about {
				p.text(margin, margin+headerHeight+float64(n)*name.leading(), line, name)
			}
		}
		if i == 0 {
			p.doc.Bookmark(p.printable(c.Key.String()), 0, 0)
		}
		x, y := margin+float64(at/perColumn)*width, top+float64(at%perColumn)*lineHeight
		p.textEndingAt(x+numberWidth-2, y+1.4, fmt.Sprint(i+1), small)
		text := p.printable(prose.Join(m.Name, strings.Join(m.Groups, ", ")))
		p.text(x+numberWidth, y+1, p.shorten(text, name, width-numberWidth-4), name)
		p.pen(0.2, faint)
		p.doc.Line(x, y+lineHeight, x+width-4, y+lineHeight)
	}
}
