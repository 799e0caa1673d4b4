package soap

import (
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
)

const (
	// outageLasts keeps a read that comes much later, in a long apply, from being judged by an old failure.
	outageLasts = 30 * time.Second
	// slowFailure is how long a failed attempt must take for hundreds of them to hold a plan up.
	slowFailure = 200 * time.Millisecond
	// slowReadsToStop is more than one, since the server may hang on one person's data alone.
	slowReadsToStop = 3
)

// outage is the one memory that the server is not answering, so that hundreds of reads do not each wait out their retries.
// It begins when a read has used all of its own in vain, and ends when any call gets through.
type outage struct {
	mu sync.Mutex
	// failed is the failure of that read, or nil while the server answers.
	failed *failure.Error
	at     time.Time
	// slowReads counts the reads that have waited in vain since a call last got through.
	slowReads int
}

func (o *outage) begin(x *exchange) {
	o.mu.Lock()
	defer o.mu.Unlock()
	failed := *x.failed // The read goes on to word its own.
	o.failed, o.at = &failed, time.Now()
}

func (o *outage) end() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.failed, o.slowReads = nil, 0
}

// observe takes note of a read's last attempt.
func (o *outage) observe(x *exchange) {
	if x.gotThrough() {
		o.end()
		return
	}
	isSlow := isSilence(x.failed) && time.Since(x.sentAt) >= slowFailure
	if isSlow && x.attempts == 1 {
		o.mu.Lock()
		defer o.mu.Unlock()
		o.slowReads++
	}
}

// explains reports whether a read has failed as the one before it did, so that retrying it is of no use.
func (o *outage) explains(x *exchange) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.failed == nil || x.sentAt.Sub(o.at) >= outageLasts {
		return false
	}
	return o.failed.Kind == x.failed.Kind || o.failed.Transient && x.failed.Transient
}

// isHopeless reports whether even a single attempt for each read would take too long, and then gives the failure that began the outage.
func (o *outage) isHopeless() (failure.Error, bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.failed == nil || !isSilence(o.failed) || o.slowReads < slowReadsToStop || time.Since(o.at) >= outageLasts {
		return failure.Error{}, false
	}
	return *o.failed, true
}

// isSilence is false of a refusal and of a crash, which show that something answers.
func isSilence(failed *failure.Error) bool {
	return failed.Transient && failed.Kind != failure.ApplicationFailed
}
